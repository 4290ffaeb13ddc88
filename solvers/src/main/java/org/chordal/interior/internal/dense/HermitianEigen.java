package org.chordal.interior.internal.dense;

import org.chordal.dense.Kernels;
import org.chordal.dense.View;
import org.chordal.internal.vector.Vectors;

/**
 * The eigenvalues of a Hermitian matrix in its real embedding, with eigenvectors that are
 * themselves an embedded matrix. Complex reflections leave a real tridiagonal matrix of half the
 * order, in O(n^3) (Wilkinson, 1965).
 */
final class HermitianEigen {
  private HermitianEigen() {}

  /** As {@link Kernels#eigen}, for an array by rows. */
  static boolean decompose(Kernels kernels, int n, double[] matrix, double[] values) {
    int half = n / 2;
    double[] basis = new double[n * n];
    double[] tridiagonal = new double[half * half];
    for (int k = 0; k < half; k++) {
      basis[2 * k * (n + 1)] = 1;
    }
    for (int k = 0; k < half; k++) {
      tridiagonal[k * (half + 1)] = matrix[2 * k * (n + 1)];
      if (k + 1 < half) {
        double beside = reduceColumn(n, 2 * k, matrix, basis);
        tridiagonal[k * (half + 1) + 1] = beside;
        tridiagonal[k * (half + 1) + half] = beside;
      }
    }
    View vectors = View.byRows(tridiagonal, 0, half);
    if (!kernels.eigen(half, vectors, values, true)) {
      return false;
    }
    kernels.multiply(
        half, n, half, 1, vectors, View.byRows(basis, 0, 2 * n), 0, View.byRows(matrix, 0, 2 * n));
    ComplexKernels.fillOddRows(n, n, View.byRows(matrix, 0, n));
    for (int i = n - 1; i > 0; i--) {
      values[i] = values[i / 2];
    }
    return true;
  }

  /** Turns a column below its diagonal into one real entry, which is returned. */
  private static double reduceColumn(int n, int column, double[] matrix, double[] basis) {
    int from = column + 2;
    double[] v = new double[n];
    for (int i = from; i < n; i += 2) {
      v[i] = matrix[i * n + column];
      v[i + 1] = matrix[i * n + column + 1];
    }
    double length = Vectors.norm(v);
    if (length == 0) {
      return 0;
    }
    // As in LAPACK, P = I - tau v v* is unitary but not Hermitian, so that the entry is real.
    double beside = -Math.copySign(length, v[from]);
    v[from] -= beside;
    double size = beside * (v[from] * v[from] + v[from + 1] * v[from + 1]);
    double[] tau = {-v[from] / size, v[from + 1] / size};
    reflect(n, from, v, tau, basis, 0);
    reflect(n, from, v, tau, matrix, from);
    adjoin(n, from, matrix);
    reflect(n, from, v, tau, matrix, from);
    return beside;
  }

  /** M -= tau v (v* M), on the even rows from {@code from} and the columns from {@code first}. */
  private static void reflect(
      int n, int from, double[] v, double[] tau, double[] matrix, int first) {
    double[] sum = new double[n];
    for (int i = from; i < n; i += 2) {
      addMultiple(n - first, sum, first, v[i], -v[i + 1], matrix, i * n + first);
    }
    for (int i = from; i < n; i += 2) {
      double real = tau[0] * v[i] - tau[1] * v[i + 1];
      double imaginary = tau[0] * v[i + 1] + tau[1] * v[i];
      addMultiple(n - first, matrix, i * n + first, -real, -imaginary, sum, first);
    }
  }

  private static void addMultiple(
      int length, double[] sum, int at, double real, double imaginary, double[] other, int from) {
    for (int j = 0; j < length; j += 2) {
      double a = other[from + j];
      double b = other[from + j + 1];
      sum[at + j] += real * a - imaginary * b;
      sum[at + j + 1] += real * b + imaginary * a;
    }
  }

  /** Replaces the trailing block of the even rows by its conjugate transpose. */
  private static void adjoin(int n, int from, double[] matrix) {
    for (int i = from; i < n; i += 2) {
      for (int j = i; j < n; j += 2) {
        double real = matrix[i * n + j];
        double imaginary = matrix[i * n + j + 1];
        matrix[i * n + j] = matrix[j * n + i];
        matrix[i * n + j + 1] = -matrix[j * n + i + 1];
        matrix[j * n + i] = real;
        matrix[j * n + i + 1] = -imaginary;
      }
    }
  }
}
