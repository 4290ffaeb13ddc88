package org.chordal.model;

import org.chordal.internal.matrix.ReadableMatrix;
import org.ejml.data.ZMatrixRMaj;

/** An immutable complex Hermitian matrix in a solution, read from its real embedding. */
public final class HermitianMatrix {
  private final SymmetricMatrix embedding;
  private final double share;

  /**
   * The embedding holds each part of an entry twice: values are their mean, multipliers their sum.
   */
  HermitianMatrix(SymmetricMatrix embedding, boolean isMultiplier) {
    this.embedding = embedding;
    this.share = isMultiplier ? 1 : 0.5;
  }

  /** The number of rows. */
  public int order() {
    return embedding.order() / 2;
  }

  /** The real part of an entry. */
  public double real(int row, int column) {
    return share
        * (embedding.get(2 * row, 2 * column) + embedding.get(2 * row + 1, 2 * column + 1));
  }

  /** The imaginary part of an entry. */
  public double imaginary(int row, int column) {
    return share
        * (embedding.get(2 * row + 1, 2 * column) - embedding.get(2 * row, 2 * column + 1));
  }

  /**
   * A complex V of least rank with V V* equal to this matrix; see {@link SymmetricMatrix#lowRank}.
   */
  public ZMatrixRMaj lowRankFactor(double tolerance) {
    return ComplexFactor.of(embedding.lowRank(tolerance).factor(), Math.sqrt(share), tolerance);
  }

  /** The whole matrix, as a new array. */
  public ZMatrixRMaj toDense() {
    HermitianMatrix whole =
        new HermitianMatrix(SymmetricMatrix.dense(embedding.toDense()), share == 1);
    ZMatrixRMaj dense = new ZMatrixRMaj(order(), order());
    for (int row = 0; row < order(); row++) {
      for (int column = 0; column < order(); column++) {
        dense.set(row, column, whole.real(row, column), whole.imaginary(row, column));
      }
    }
    return dense;
  }

  /** Its order and its first entries. */
  @Override
  public String toString() {
    return "Hermitian matrix of order %s %s"
        .formatted(order(), ReadableMatrix.corner(order(), order(), this::text));
  }

  private String text(int row, int column) {
    double imaginary = imaginary(row, column);
    String sign = imaginary < 0 ? "-" : "+";
    return ReadableMatrix.number(real(row, column))
        + (imaginary == 0 ? "" : sign + ReadableMatrix.number(Math.abs(imaginary)) + "i");
  }
}
