package org.chordal.completion;

import java.util.Arrays;
import org.chordal.internal.Dense;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;

/**
 * One clique's part of a maximum-determinant completion. Read as a covariance, the completion is
 * that of x[fresh] = regression * x[separator] + noise * z, with z independent and standard.
 */
record CliqueFactor(int[] separator, int[] fresh, DMatrixRMaj regression, DMatrixRMaj noise) {
  static CliqueFactor of(ChordalMatrix matrix, int clique, double[] shift) {
    int[] separator = matrix.tree().separator(clique);
    int[] fresh = matrix.tree().newVertices(clique);
    int shared = separator.length;
    int size = shared + fresh.length;
    int[] vertices = Arrays.copyOf(separator, size);
    System.arraycopy(fresh, 0, vertices, shared, fresh.length);
    DMatrixRMaj block = matrix.submatrix(vertices);
    for (int i = 0; i < size; i++) {
      block.add(i, i, shift[vertices[i]]);
    }
    DMatrixRMaj lower = Dense.cholesky(block);
    if (lower == null) {
      throw new NoCompletionException(matrix.tree(), clique, "is not positive semidefinite");
    }
    DMatrixRMaj regression = new DMatrixRMaj(fresh.length, shared);
    if (shared > 0) {
      DMatrixRMaj separatorFactor = CommonOps_DDRM.extract(lower, 0, shared, 0, shared);
      double[] row = new double[shared];
      for (int i = 0; i < fresh.length; i++) {
        System.arraycopy(lower.data, (shared + i) * size, row, 0, shared);
        TriangularSolver_DDRM.solveTranL(separatorFactor.data, row, shared);
        System.arraycopy(row, 0, regression.data, i * shared, shared);
      }
    }
    return new CliqueFactor(
        separator, fresh, regression, CommonOps_DDRM.extract(lower, shared, size, shared, size));
  }

  /**
   * Passes a linear form in x up to the separator, leaving its coefficients of z at {@code fresh}.
   */
  void eliminate(double[] form) {
    for (int i = 0; i < fresh.length; i++) {
      for (int j = 0; j < separator.length; j++) {
        form[separator[j]] += regression.unsafe_get(i, j) * form[fresh[i]];
      }
    }
    for (int j = 0; j < fresh.length; j++) {
      double sum = 0;
      for (int i = j; i < fresh.length; i++) {
        sum += noise.unsafe_get(i, j) * form[fresh[i]];
      }
      form[fresh[j]] = sum;
    }
  }

  /** Replaces z by x at {@code fresh}, given x on the separator. */
  void substitute(double[] values) {
    for (int i = fresh.length - 1; i >= 0; i--) {
      double sum = 0;
      for (int j = 0; j <= i; j++) {
        sum += noise.unsafe_get(i, j) * values[fresh[j]];
      }
      for (int j = 0; j < separator.length; j++) {
        sum += regression.unsafe_get(i, j) * values[separator[j]];
      }
      values[fresh[i]] = sum;
    }
  }
}
