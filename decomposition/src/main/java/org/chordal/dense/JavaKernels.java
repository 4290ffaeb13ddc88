package org.chordal.dense;

import java.util.Arrays;
import java.util.Objects;
import org.chordal.internal.vector.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The kernels as plain loops on one thread, with EJML's eigenvalues. */
final class JavaKernels implements Kernels {
  /** The rows of a rank update that are taken as one product. */
  private static final int STRIP = 48;

  @Override
  public void multiply(int m, int n, int k, double alpha, View a, View b, double beta, View c) {
    for (int i = 0; beta != 1 && i < m; i++) {
      int first = c.index(i, 0);
      if (beta == 0) {
        Arrays.fill(c.data(), first, first + n, 0);
      } else {
        Vectors.scale(n, c.data(), first, beta);
      }
    }
    Products.add(m, n, k, alpha, a, b, c);
  }

  @Override
  public void rankUpdate(int n, int k, double alpha, View a, View c) {
    int strip = n > STRIP ? STRIP : 4;
    for (int row = 0; row < n; row += strip) {
      View rest = a.from(0, row);
      Products.add(
          Math.min(strip, n - row), n - row, k, alpha, rest.transposed(), rest, c.from(row, row));
    }
  }

  @Override
  public void solve(int n, int columns, View triangle, View b) {
    boolean isLower = triangle.isTransposed();
    for (int step = 0; step < n; step++) {
      int row = isLower ? step : n - 1 - step;
      int known = isLower ? 0 : row + 1;
      Products.addRow(
          columns,
          step,
          -1,
          triangle,
          triangle.index(row, known),
          b,
          b.index(known, 0),
          b.data(),
          b.index(row, 0));
      Vectors.scale(
          columns, b.data(), b.index(row, 0), 1 / triangle.data()[triangle.index(row, row)]);
    }
  }

  @Override
  public boolean cholesky(int n, View a) {
    double[] data = a.data();
    View lower = a.transposed();
    for (int row = 0; row < n; row++) {
      int diagonal = a.index(row, row);
      int above = a.index(0, row);
      Products.addRow(n - row, row, -1, lower, above, a, above, data, diagonal);
      if (!(data[diagonal] > 0)) {
        return false;
      }
      Vectors.scale(n - row, data, diagonal, 1 / Math.sqrt(data[diagonal]));
    }
    return true;
  }

  /** EJML's iteration has absolute thresholds, so the matrix is scaled to entries of about 1. */
  @Override
  public boolean eigen(int n, View a, double[] values, boolean withVectors) {
    DMatrixRMaj input = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      System.arraycopy(a.data(), a.index(i, 0), input.data, i * n, n);
    }
    double scale = Math.max(CommonOps_DDRM.elementMaxAbs(input), Double.MIN_NORMAL);
    CommonOps_DDRM.divide(input, scale);
    EigenDecomposition_F64<DMatrixRMaj> method =
        DecompositionFactory_DDRM.eig(n, withVectors, true);
    // Entries near zero can keep it from deflating, which a shift away from zero cures.
    double shift = 0;
    if (n > 0 && !method.decompose(input.copy())) {
      shift = n + 1;
      for (int i = 0; i < n; i++) {
        input.add(i, i, shift);
      }
      if (!method.decompose(input)) {
        return false;
      }
    }
    for (int i = 0; i < n; i++) {
      values[i] = scale * (method.getEigenvalue(i).real - shift);
      if (withVectors) {
        System.arraycopy(
            Objects.requireNonNull(method.getEigenVector(i)).data, 0, a.data(), a.index(i, 0), n);
      }
    }
    return true;
  }
}
