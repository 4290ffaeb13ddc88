package org.chordal.interior.internal.dense;

import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * EJML's symmetric eigendecomposition on plain arrays. An instance keeps its room between calls.
 */
public final class SymmetricEigen {
  private final DMatrixRMaj input = new DMatrixRMaj(1, 1);

  /** Replaces a matrix by its eigenvectors as rows; false if they could not be found. */
  public boolean decompose(int n, double[] matrix, double[] values) {
    double scale = 0;
    for (int i = 0; i < n; i++) {
      scale = Math.max(scale, Math.abs(matrix[i * n + i]));
    }
    input.reshape(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        input.data[i * n + j] = (matrix[i * n + j] + matrix[j * n + i]) / (2 * scale);
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> method = DecompositionFactory_DDRM.eig(n, true, true);
    if (MatrixFeatures_DDRM.hasUncountable(input) || !method.decompose(input)) {
      return false;
    }
    for (int i = 0; i < n; i++) {
      values[i] = scale * method.getEigenvalue(i).real;
      System.arraycopy(Objects.requireNonNull(method.getEigenVector(i)).data, 0, matrix, i * n, n);
    }
    return true;
  }
}
