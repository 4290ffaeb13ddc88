package org.chordal.interior.internal.dense;

/** The Cholesky factorisation of a small matrix, in place and without allocation. */
public final class Cholesky {
  private Cholesky() {}

  /**
   * Replaces a symmetric matrix, stored by rows, by the upper triangular U with U'U equal to it;
   * false if it is not positive definite.
   */
  public static boolean factor(int n, double[] a) {
    // The lower triangle holds U' as it grows, so that every sum runs along two rows.
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        a[i * n + j] = (a[i * n + j] - Vectors.dot(j, a, i * n, a, j * n)) / a[j * n + j];
      }
      double pivot = a[i * n + i] - Vectors.dot(i, a, i * n, a, i * n);
      if (!(pivot > 0)) {
        return false;
      }
      a[i * n + i] = Math.sqrt(pivot);
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        a[j * n + i] = a[i * n + j];
        a[i * n + j] = 0;
      }
    }
    return true;
  }
}
