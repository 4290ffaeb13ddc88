package org.chordal.interior;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordal.interior.internal.newton.NewtonPattern;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.Problem;
import org.ejml.data.DMatrixSparseCSC;

/** The matrix P of a minimisation's term x'Px/2. */
final class QuadraticCosts {
  private final DMatrixSparseCSC p;
  private final int sign;

  QuadraticCosts(Problem problem) {
    p = problem.hasQuadraticCosts() ? problem.quadraticCosts() : new DMatrixSparseCSC(0, 0);
    sign = problem.sense().sign();
  }

  boolean isPresent() {
    return p.nz_length > 0;
  }

  double largestMagnitude() {
    return Vectors.largestMagnitude(Arrays.copyOf(p.nz_values, p.nz_length));
  }

  /** Adds a multiple of Px to the result, and returns x'Px. */
  double addProduct(double factor, double[] x, double[] result) {
    double form = 0;
    for (int column = 0; column < p.numCols; column++) {
      double sum = 0;
      for (int t = p.col_idx[column]; t < p.col_idx[column + 1]; t++) {
        sum += p.nz_values[t] * x[p.nz_rows[t]];
      }
      result[column] += factor * sign * sum;
      form += sign * sum * x[column];
    }
    return form;
  }

  void describe(NewtonPattern system) {
    for (int column = 0; column < p.numCols; column++) {
      int last = column;
      int[] upper =
          IntStream.range(p.col_idx[column], p.col_idx[column + 1])
              .filter(t -> p.nz_rows[t] <= last)
              .toArray();
      system.addConstants(
          column,
          new NewtonPattern.Row(
              IntArrays.pick(p.nz_rows, upper),
              Arrays.stream(upper).mapToDouble(t -> sign * p.nz_values[t]).toArray()));
    }
  }
}
