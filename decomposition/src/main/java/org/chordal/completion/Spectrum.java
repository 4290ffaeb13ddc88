package org.chordal.completion;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.chordal.internal.matrix.Dense;
import org.ejml.data.DMatrixRMaj;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The eigenvalues of a symmetric matrix, descending, and a factor of its PSD part with its columns
 * in that order.
 */
record Spectrum(double[] values, DMatrixRMaj factor) {
  static Spectrum of(DMatrixRMaj matrix) {
    int n = matrix.numRows;
    EigenDecomposition_F64<DMatrixRMaj> eigen = Dense.eigen(matrix, true);
    int[] order =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -eigen.getEigenvalue(i).real))
            .mapToInt(i -> i)
            .toArray();
    double[] values = Arrays.stream(order).mapToDouble(i -> eigen.getEigenvalue(i).real).toArray();
    DMatrixRMaj factor = new DMatrixRMaj(n, n);
    for (int column = 0; column < n && values[column] > 0; column++) {
      DMatrixRMaj vector = Objects.requireNonNull(eigen.getEigenVector(order[column]));
      for (int row = 0; row < n; row++) {
        factor.set(row, column, Math.sqrt(values[column]) * vector.get(row));
      }
    }
    return new Spectrum(values, factor);
  }

  double least() {
    return values[values.length - 1];
  }

  int countAbove(double bound) {
    return (int) Arrays.stream(values).filter(value -> value > bound).count();
  }
}
