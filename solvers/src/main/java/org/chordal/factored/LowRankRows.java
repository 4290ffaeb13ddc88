package org.chordal.factored;

import java.util.Arrays;
import org.chordal.internal.vector.Vectors;
import org.ejml.data.DMatrixRMaj;

/** The rows a'R that follow a factor's own, one for each vector a of a low-rank term. */
final class LowRankRows {
  private final int order;
  private final int[] firstRows;
  private final double[][] vectors;

  LowRankRows(StackedForm form, double[] units) {
    order = form.order;
    firstRows = form.lowRankRows.stream().mapToInt(StackedForm.LowRankRow::firstRow).toArray();
    vectors = new double[firstRows.length][];
    for (int v = 0; v < vectors.length; v++) {
      double[] entries = form.lowRankRows.get(v).entries();
      vectors[v] =
          Vectors.product(
              entries, Arrays.copyOfRange(units, firstRows[v], firstRows[v] + entries.length));
    }
  }

  /** Computes these rows of a factor from its own. */
  void fill(DMatrixRMaj factor) {
    int rank = factor.numCols;
    Arrays.fill(factor.data, order * rank, factor.numRows * rank, 0);
    for (int v = 0; v < vectors.length; v++) {
      for (int i = 0; i < vectors[v].length; i++) {
        RowKernels.addMultiple(
            rank,
            factor.data,
            (order + v) * rank,
            vectors[v][i],
            factor.data,
            (firstRows[v] + i) * rank);
      }
    }
  }

  /** The adjoint: adds the vectors times these rows of a product to some of its own. */
  void spread(double[] scales, DMatrixRMaj product, int from, int to) {
    int rank = product.numCols;
    for (int v = 0; v < vectors.length; v++) {
      int end = Math.min(to, firstRows[v] + vectors[v].length);
      for (int row = Math.max(from, firstRows[v]); row < end; row++) {
        RowKernels.addMultiple(
            rank,
            product.data,
            row * rank,
            scales[row] * vectors[v][row - firstRows[v]],
            product.data,
            (order + v) * rank);
      }
    }
  }

  /** Gives each of these rows the weight at which it has the dual norm of its vector. */
  void weigh(double[] weights) {
    for (int v = 0; v < vectors.length; v++) {
      double sum = 0;
      for (int i = 0; i < vectors[v].length; i++) {
        sum += vectors[v][i] * vectors[v][i] / weights[firstRows[v] + i];
      }
      weights[order + v] = 1 / sum;
    }
  }
}
