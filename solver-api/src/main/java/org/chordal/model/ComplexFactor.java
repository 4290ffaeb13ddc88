package org.chordal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;

/** Turns a factor of a Hermitian matrix's embedding into a complex factor with half the columns. */
final class ComplexFactor {
  private ComplexFactor() {}

  /**
   * Rows 2v and 2v + 1 are the parts of one complex row. Gram-Schmidt on those rows, the longest
   * first, finds the few directions that they span.
   */
  static ZMatrixRMaj of(DMatrixRMaj embedded, double scale, double tolerance) {
    int n = embedded.numRows / 2;
    int width = embedded.numCols;
    double[] rest = Arrays.stream(embedded.data).map(entry -> scale * entry).toArray();
    IntToDoubleFunction squaredLength =
        row ->
            Arrays.stream(rest, 2 * row * width, 2 * (row + 1) * width)
                .map(entry -> entry * entry)
                .sum();
    double negligible =
        tolerance * IntStream.range(0, n).mapToDouble(squaredLength).max().orElse(0);
    List<double[]> columns = new ArrayList<>();
    while (columns.size() < width) {
      int longest =
          IntStream.range(0, n)
              .reduce(
                  (a, b) -> squaredLength.applyAsDouble(b) > squaredLength.applyAsDouble(a) ? b : a)
              .orElseThrow();
      double length = Math.sqrt(squaredLength.applyAsDouble(longest));
      if (length * length <= negligible) {
        break;
      }
      columns.add(
          deflate(
              rest,
              n,
              Arrays.stream(rest, 2 * longest * width, 2 * (longest + 1) * width)
                  .map(entry -> entry / length)
                  .toArray()));
    }
    ZMatrixRMaj factor = new ZMatrixRMaj(n, columns.size());
    for (int p = 0; p < n * columns.size(); p++) {
      factor.set(
          p % n, p / n, columns.get(p / n)[2 * (p % n)], columns.get(p / n)[2 * (p % n) + 1]);
    }
    return factor;
  }

  /** Removes a unit direction from every row, and returns the rows' coordinates along it. */
  private static double[] deflate(double[] rows, int n, double[] unit) {
    int width = unit.length / 2;
    double[] along = new double[2 * n];
    for (int row = 0; row < n; row++) {
      int real = 2 * row * width;
      int imaginary = real + width;
      for (int k = 0; k < width; k++) {
        along[2 * row] += rows[real + k] * unit[k] + rows[imaginary + k] * unit[width + k];
        along[2 * row + 1] += rows[imaginary + k] * unit[k] - rows[real + k] * unit[width + k];
      }
      for (int k = 0; k < width; k++) {
        rows[real + k] -= along[2 * row] * unit[k] - along[2 * row + 1] * unit[width + k];
        rows[imaginary + k] -= along[2 * row] * unit[width + k] + along[2 * row + 1] * unit[k];
      }
    }
    return along;
  }
}
