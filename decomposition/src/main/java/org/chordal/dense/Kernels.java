package org.chordal.dense;

/**
 * The five dense operations in which a solver spends its time. A matrix that is written to is never
 * a transposed view, and overlaps no other argument. Any number of threads may call at once.
 *
 * <p>A provider implements this on the calling thread, and registers as a service. {@link
 * #fastest()} then divides large operations among Chordal's threads, and keeps tiny ones in Java.
 */
public interface Kernels {
  /** The kernels that need nothing but the JDK and EJML. */
  static Kernels java() {
    return TiledKernels.JAVA;
  }

  /**
   * The first provider on the class path that loads, or else {@link #java()}; {@code toString()}
   * says which, and why. The first call loads it, which may take a few tenths of a second. The
   * system property {@code chordal.kernels=java} turns providers off.
   */
  static Kernels fastest() {
    return Providers.FASTEST;
  }

  /** C = alpha A B + beta C, for A of m x k and B of k x n. If beta is zero, C is not read. */
  void multiply(int m, int n, int k, double alpha, View a, View b, double beta, View c);

  /** C += alpha A'A on the upper triangle, for A of k x n. The rest of C becomes undefined. */
  void rankUpdate(int n, int k, double alpha, View a, View c);

  /**
   * Replaces B, of n rows, by inverse(T) B. T is the upper triangle of what its view stores, and so
   * lower triangular if that view is transposed.
   */
  void solve(int n, int columns, View triangle, View b);

  /**
   * Replaces the upper triangle of A by the U with U'U = A, and leaves the rest undefined; false if
   * A is not positive definite.
   */
  boolean cholesky(int n, View a);

  /**
   * Finds the eigenvalues of a finite symmetric matrix, in no set order. The matrix is destroyed,
   * or on request replaced by its eigenvectors as rows. False if they did not converge.
   */
  boolean eigen(int n, View a, double[] values, boolean withVectors);
}
