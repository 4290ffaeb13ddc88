package org.chordal.factored;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.Block;
import org.chordal.pattern.SparsityPattern;
import org.ejml.data.DMatrixRMaj;

/**
 * The map from Y to the values &lt;A_k, Y&gt; of some matrices of a {@link StackedForm}, and its
 * adjoint, which is kept as one sparse matrix. Matrices that share an entry share the work on it.
 */
final class LinearMap {
  // The aggregate pattern by rows, with both triangles, and the adjoint's values on it.
  final int[] starts;
  final int[] columns;
  final double[] values;

  // Each term's matrix, value, and the places of its entry and of the mirror image.
  private final int[] indices;
  private final double[] coefficients;
  private final int[] uppers;
  private final int[] lowers;

  private final double[] samples;
  private final Pieces pieces;

  /** The rows are in these units. C gets the index after the last constraint. */
  LinearMap(StackedForm form, double[] units, IntPredicate isTaken) {
    Block terms = form.terms;
    int[] taken =
        IntStream.range(0, terms.termCount()).filter(t -> isTaken.test(terms.index(t))).toArray();
    SparsityPattern.Builder builder = SparsityPattern.builder(terms.size());
    BitSet diagonal = new BitSet();
    for (int t : taken) {
      builder.add(terms.row(t), terms.column(t));
      if (terms.row(t) == terms.column(t)) {
        diagonal.set(terms.row(t));
      }
    }
    SparsityPattern pattern = builder.build();
    starts = new int[terms.size() + 1];
    columns = new int[2 * pattern.edgeCount() + diagonal.cardinality()];
    for (int row = 0; row < terms.size(); row++) {
      starts[row + 1] = starts[row] + pattern.degree(row);
      System.arraycopy(pattern.neighbors(row), 0, columns, starts[row], pattern.degree(row));
      if (diagonal.get(row)) {
        columns[starts[row + 1]++] = row;
        Arrays.sort(columns, starts[row], starts[row + 1]);
      }
    }
    values = new double[columns.length];
    samples = new double[columns.length];
    pieces = new Pieces(terms.size(), columns.length, row -> true);
    indices = new int[taken.length];
    coefficients = new double[taken.length];
    uppers = new int[taken.length];
    lowers = new int[taken.length];
    for (int i = 0; i < taken.length; i++) {
      int t = taken[i];
      indices[i] = terms.index(t) == Block.CONSTANT ? form.targets.length : terms.index(t);
      coefficients[i] = terms.value(t) * units[terms.row(t)] * units[terms.column(t)];
      uppers[i] = placeOf(terms.row(t), terms.column(t));
      lowers[i] = placeOf(terms.column(t), terms.row(t));
    }
  }

  private int placeOf(int row, int column) {
    return Arrays.binarySearch(columns, starts[row], starts[row + 1], column);
  }

  boolean isEmpty() {
    return indices.length == 0;
  }

  /** Sets each result to &lt;A_k, L R'&gt;, which is zero for a matrix that was not taken. */
  void apply(DMatrixRMaj left, DMatrixRMaj right, double[] results) {
    pieces.forEach((from, to) -> sample(left, right, from, to));
    Arrays.fill(results, 0);
    for (int t = 0; t < indices.length; t++) {
      double mirrored = uppers[t] == lowers[t] ? 0 : samples[lowers[t]];
      results[indices[t]] += coefficients[t] * (samples[uppers[t]] + mirrored);
    }
  }

  private void sample(DMatrixRMaj left, DMatrixRMaj right, int from, int to) {
    int rank = left.numCols;
    for (int row = from; row < to; row++) {
      for (int e = starts[row]; e < starts[row + 1]; e++) {
        samples[e] = RowKernels.dot(rank, left.data, row * rank, right.data, columns[e] * rank);
      }
    }
  }

  /** Makes the adjoint's matrix sum x_k A_k. */
  void setAdjoint(double[] multipliers) {
    setSum(multipliers, coefficients);
  }

  /** The same with each entry of the A_k squared. */
  void setAdjointOfSquares(double[] multipliers) {
    setSum(multipliers, Vectors.product(coefficients, coefficients));
  }

  private void setSum(double[] multipliers, double[] entries) {
    Arrays.fill(values, 0);
    for (int t = 0; t < indices.length; t++) {
      double sum = values[uppers[t]] + multipliers[indices[t]] * entries[t];
      values[uppers[t]] = sum;
      values[lowers[t]] = sum;
    }
  }

  /** Adds the adjoint's matrix times a factor to some rows of a product, each with its scale. */
  void addProduct(double[] scales, DMatrixRMaj factor, DMatrixRMaj product, int from, int to) {
    for (int row = from; row < to; row++) {
      RowKernels.addProduct(starts, columns, values, row, scales[row], factor, product.data);
    }
  }

  /** Visits each term by its matrix, its row, its column and its value, in both triangles. */
  void forEachTerm(TermVisitor visitor) {
    for (int t = 0; t < indices.length; t++) {
      visitor.visit(indices[t], columns[lowers[t]], columns[uppers[t]], coefficients[t]);
      if (uppers[t] != lowers[t]) {
        visitor.visit(indices[t], columns[uppers[t]], columns[lowers[t]], coefficients[t]);
      }
    }
  }

  /** Receives one term. */
  @FunctionalInterface
  interface TermVisitor {
    void visit(int index, int row, int column, double value);
  }
}
