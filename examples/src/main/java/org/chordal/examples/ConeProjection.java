package org.chordal.examples;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.chordal.form.PsdLayout;
import org.chordal.model.Cone;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The nearest point in a product of cones. Its eigendecompositions are what splitting makes cheap.
 */
record ConeProjection(List<Cone> cones, PsdLayout layout) {
  ConeProjection {
    if (layout.offDiagonalScale() == 1) {
      throw new IllegalArgumentException("the layout must be a scaled one, which keeps distances");
    }
  }

  void project(double[] s) {
    int first = 0;
    for (Cone cone : cones) {
      int end = first + layout.rows(cone);
      switch (cone.kind()) {
        case ZERO -> Arrays.fill(s, first, end, 0);
        case NONNEGATIVE ->
            IntStream.range(first, end).forEach(row -> s[row] = Math.max(0, s[row]));
        case PSD -> dropNegativeEigenvalues(s, first, cone.size());
        default -> throw new IllegalArgumentException(cone.kind() + " cones are not supported");
      }
      first = end;
    }
  }

  private void dropNegativeEigenvalues(double[] s, int first, int n) {
    DMatrixRMaj matrix = new DMatrixRMaj(n, n);
    Arrays.setAll(
        matrix.data, p -> s[first + layout.offset(n, p / n, p % n)] / scale(p / n, p % n));
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, true, true);
    if (!eigen.decompose(matrix)) {
      throw new ArithmeticException("the eigenvalues did not converge");
    }
    for (int k = 0; k < n; k++) {
      double value = eigen.getEigenvalue(k).real;
      double[] vector = Objects.requireNonNull(eigen.getEigenVector(k)).data;
      for (int column = 0; column < n && value < 0; column++) {
        for (int row = 0; row <= column; row++) {
          s[first + layout.offset(n, row, column)] -=
              scale(row, column) * value * vector[row] * vector[column];
        }
      }
    }
  }

  private double scale(int row, int column) {
    return row == column ? 1 : layout.offDiagonalScale();
  }
}
