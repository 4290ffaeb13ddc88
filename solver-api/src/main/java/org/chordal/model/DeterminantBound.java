package org.chordal.model;

/**
 * A lower bound on the determinant of a sparse affine matrix X of order n, which is PSD by that: t
 * &le; u log det(X / u), or t &le; det(X)^(1/n).
 *
 * @param scalars the rows (t, u) for the logarithm, or (t) for the root; its cone only gives the
 *     size
 * @param matrix X, with a real PSD cone
 */
public record DeterminantBound(Block scalars, Block matrix) {
  /** Checks the shapes. */
  public DeterminantBound {
    if (scalars.cone().isPsd()
        || scalars.size() > 2
        || !matrix.cone().equals(Cone.psd(matrix.size()))) {
      throw new IllegalArgumentException(
          "a determinant's bound needs one or two scalar rows, and a real PSD cone");
    }
  }

  /** Whether the bound is on the n-th root, and not on the logarithm. */
  public boolean isRoot() {
    return scalars.size() == 1;
  }
}
