package org.chordal.internal.matrix;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.chordal.dense.View;
import org.chordal.internal.collect.Capacity;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.jspecify.annotations.Nullable;

/** Routines for EJML's dense symmetric matrices. */
public final class Dense {
  /** A block is seldom tested just once. */
  private static final int USUAL_REPEATS = 20;

  private Dense() {}

  /** A zero matrix, refused if it cannot be addressed. */
  public static DMatrixRMaj square(int order) {
    Capacity.checked((long) order * order, "a dense matrix of order " + order);
    return new DMatrixRMaj(order, order);
  }

  /** Whether a matrix is positive definite. Destroys it. */
  public static boolean isDefinite(DMatrixRMaj matrix) {
    int n = matrix.numRows;
    return Matrices.kernelsFor(USUAL_REPEATS * Math.pow(n, 3))
        .cholesky(n, View.byRows(matrix.data, 0, n));
  }

  /** The lower Cholesky factor, or null if the matrix is not positive definite. Destroys it. */
  public static @Nullable DMatrixRMaj cholesky(DMatrixRMaj matrix) {
    if (!isDefinite(matrix)) {
      return null;
    }
    Matrices.clearLower(matrix.numRows, View.byRows(matrix.data, 0, matrix.numRows));
    CommonOps_DDRM.transpose(matrix);
    return matrix;
  }

  /** How far the least eigenvalue lies below zero; 0 for a PSD matrix. */
  public static double indefiniteness(DMatrixRMaj matrix) {
    double scale = CommonOps_DDRM.elementMaxAbs(matrix);
    if (scale == 0 || isDefinite(matrix.copy())) {
      return 0;
    }
    int n = matrix.numRows;
    double[] values = new double[n];
    if (!Matrices.kernelsFor(4 * Math.pow(n, 3))
        .eigen(n, View.byRows(matrix.copy().data, 0, n), values, false)) {
      throw notConverged(n);
    }
    return Math.abs(Arrays.stream(values).reduce(0, Math::min));
  }

  private static ArithmeticException notConverged(int order) {
    return new ArithmeticException(
        "the eigenvalues of a block of order " + order + " did not converge");
  }

  /** The eigenvalues of a symmetric matrix, and on request its eigenvectors. Destroys it. */
  public static EigenDecomposition_F64<DMatrixRMaj> eigen(DMatrixRMaj matrix, boolean withVectors) {
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(matrix.numRows, withVectors, true);
    if (!eigen.decompose(matrix)) {
      throw notConverged(matrix.numRows);
    }
    return eigen;
  }

  /** The matrix D M D for the diagonal D of these factors. */
  public static DMatrixRMaj scaled(DMatrixRMaj matrix, IntToDoubleFunction factor) {
    int n = matrix.numRows;
    double[] factors = new double[n];
    Arrays.setAll(factors, factor);
    DMatrixRMaj scaled = square(n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        scaled.data[i * n + j] = matrix.data[i * n + j] * (factors[i] * factors[j]);
      }
    }
    return scaled;
  }

  /** The submatrix on the given rows and columns. */
  public static DMatrixRMaj principal(DMatrix matrix, int[] indices) {
    DMatrixRMaj block = square(indices.length);
    for (int i = 0; i < indices.length; i++) {
      for (int j = 0; j < indices.length; j++) {
        block.unsafe_set(i, j, matrix.unsafe_get(indices[i], indices[j]));
      }
    }
    return block;
  }

  /**
   * Makes a real matrix the embedding of a Hermitian one, by averaging it with its rotation by i.
   * That keeps it PSD.
   */
  public static void makeHermitian(DMatrixRMaj m) {
    for (int i = 0; i < m.numRows; i += 2) {
      for (int j = 0; j < m.numRows; j += 2) {
        int even = i * m.numCols + j;
        int odd = even + m.numCols;
        double real = (m.data[even] + m.data[odd + 1]) / 2;
        double imaginary = (m.data[odd] - m.data[even + 1]) / 2;
        m.data[even] = real;
        m.data[odd + 1] = real;
        m.data[odd] = imaginary;
        m.data[even + 1] = -imaginary;
      }
    }
  }
}
