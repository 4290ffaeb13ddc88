package org.chordal.model;

import org.chordal.completion.EntryVisitor;
import org.chordal.completion.MinRankCompletion;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.internal.lowrank.SumGram;

/**
 * See {@link SymmetricMatrix#completion(CliqueTree, LowRankForm, List)}. This is D Y D, so that a
 * change of units keeps the sums.
 */
final class SumCompletion extends SymmetricMatrix {
  private final SumGram gram;
  private final double[] factors;

  /** Entries off the cliques are mostly read row by row. */
  private int latestRow = -1;

  private double[] latest = {};

  SumCompletion(SumGram gram, double[] factors) {
    this.gram = gram;
    this.factors = factors;
  }

  @Override
  public int order() {
    return factors.length;
  }

  @Override
  public double get(int row, int column) {
    double given = gram.given(Math.min(row, column), Math.max(row, column));
    return factors[row]
        * factors[column]
        * (Double.isNaN(given)
            ? completedRow(Math.min(row, column))[Math.max(row, column)]
            : given);
  }

  private synchronized double[] completedRow(int row) {
    if (row != latestRow) {
      latest = gram.row(row);
      latestRow = row;
    }
    return latest;
  }

  /** The low-rank terms read every entry, so all count as stored. */
  @Override
  public void forEachStored(EntryVisitor visitor) {
    gram.forEachEntry(
        (row, column, value) -> visitor.visit(row, column, factors[row] * factors[column] * value));
  }

  @Override
  void forEachUnchecked(EntryVisitor visitor) {
    // The factory has checked them all.
  }

  @Override
  double product(double[] first, double[] second) {
    return gram.product(Vectors.product(first, factors), Vectors.product(second, factors));
  }

  @Override
  public double indefiniteness() {
    return gram.indefiniteness(factors);
  }

  @Override
  public boolean isProvedPsd() {
    return gram.isDefinite();
  }

  @Override
  MinRankCompletion factored(double tolerance) {
    return MinRankCompletion.of(gram.onTreeWithSums(factors), tolerance).leading(order());
  }

  @Override
  SymmetricMatrix scaledBy(double[] more) {
    return new SumCompletion(gram, Vectors.product(factors, more));
  }

  @Override
  SymmetricMatrix placedBy(int[] places, int[] sourceOf) {
    return dense(toDense()).placedBy(places, sourceOf);
  }
}
