package org.chordal.examples;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordal.dense.Kernels;
import org.chordal.dense.View;
import org.chordal.form.PsdLayout;
import org.chordal.model.Cone;

/**
 * The nearest point in a product of cones. Its eigendecompositions are what splitting makes cheap.
 */
record ConeProjection(List<Cone> cones, PsdLayout layout) {
  private static final Kernels KERNELS = Kernels.fastest();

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
    double[] vectors = new double[n * n];
    Arrays.setAll(vectors, p -> s[first + layout.offset(n, p / n, p % n)] / scale(p / n, p % n));
    double[] values = new double[n];
    if (!KERNELS.eigen(n, View.byRows(vectors, 0, n), values, true)) {
      throw new ArithmeticException("the eigenvalues did not converge");
    }
    // The rows of a root of the positive part move to the top.
    int rank = 0;
    for (int k = 0; k < n; k++) {
      for (int j = 0; j < n && values[k] > 0; j++) {
        vectors[rank * n + j] = Math.sqrt(values[k]) * vectors[k * n + j];
      }
      rank += values[k] > 0 ? 1 : 0;
    }
    double[] positive = new double[n * n];
    KERNELS.rankUpdate(n, rank, 1, View.byRows(vectors, 0, n), View.byRows(positive, 0, n));
    for (int row = 0; row < n; row++) {
      for (int column = row; column < n; column++) {
        s[first + layout.offset(n, row, column)] = scale(row, column) * positive[row * n + column];
      }
    }
  }

  private double scale(int row, int column) {
    return row == column ? 1 : layout.offDiagonalScale();
  }
}
