package org.chordal.interior.internal.dense;

import org.chordal.internal.collect.Capacity;

/**
 * A dense symmetric matrix by the columns of its lower triangle, whose leading columns are
 * eliminated in place as L D L' with D of ones and minus ones. The recursion halves the columns, so
 * that nearly all the work is in matrix products.
 */
public final class Front {
  private static final int UNBLOCKED = 8;

  /** Chooses the value of a pivot. */
  public interface PivotRule {
    /** Returns the pivot to use for the one computed, or NaN to give up. */
    double choose(int column, double computed);
  }

  public static final PivotRule POSITIVE =
      (column, computed) -> computed > 0 ? computed : Double.NaN;

  public final int order;
  public final double[] entries;
  private final boolean[] negative;

  public Front(int order) {
    this.order = order;
    entries =
        new double[Capacity.checked((long) order * order, "a dense matrix of order " + order)];
    negative = new boolean[order];
  }

  /** Adds to an entry and to its mirror image. */
  public void add(int row, int column, double value) {
    entries[Math.min(row, column) * order + Math.max(row, column)] += value;
  }

  /**
   * Leaves L in the first columns and the Schur complement behind them; false if the rule gave up.
   */
  public boolean eliminate(int pivots, PivotRule rule) {
    if (!factor(0, pivots, rule)) {
      return false;
    }
    update(0, pivots, order);
    return true;
  }

  private boolean factor(int from, int to, PivotRule rule) {
    if (to - from > UNBLOCKED) {
      int middle = from + (to - from + 7) / 8 * 4;
      if (!factor(from, middle, rule)) {
        return false;
      }
      update(from, middle, to);
      return factor(middle, to, rule);
    }
    for (int column = from; column < to; column++) {
      int diagonal = column * order + column;
      for (int earlier = from; earlier < column; earlier++) {
        double multiplier = entries[earlier * order + column];
        Vectors.addMultiple(
            order - column,
            entries,
            diagonal,
            negative[earlier] ? multiplier : -multiplier,
            entries,
            earlier * order + column);
      }
      double pivot = rule.choose(column, entries[diagonal]);
      if (Double.isNaN(pivot)) {
        return false;
      }
      negative[column] = pivot < 0;
      entries[diagonal] = Math.sqrt(Math.abs(pivot));
      double scale = Math.signum(pivot) / entries[diagonal];
      for (int p = diagonal + 1; p < (column + 1) * order; p++) {
        entries[p] *= scale;
      }
    }
    return true;
  }

  /**
   * Applies the factored columns from {@code from} up to {@code middle} to those up to {@code to}.
   */
  private void update(int from, int middle, int to) {
    int end;
    for (int first = from; first < middle && middle < to; first = end) {
      end = first + 1;
      while (end < middle && negative[end] == negative[first]) {
        end++;
      }
      Products.View factored = Products.View.byRows(entries, first * order + middle, order);
      Products.addUpper(
          to - middle,
          order - middle,
          end - first,
          negative[first] ? 1 : -1,
          factored.transposed(),
          factored,
          Products.View.byRows(entries, middle * order + middle, order));
    }
  }

  /**
   * Solves with the first {@code pivots} columns of a factor, and updates the entries behind them.
   */
  public static void solveForward(double[] factor, int order, int pivots, double[] x) {
    for (int column = 0; column < pivots; column++) {
      x[column] /= factor[column * order + column];
      Vectors.addMultiple(
          order - column - 1, x, column + 1, -x[column], factor, column * order + column + 1);
    }
  }

  /** Solves with the transpose of those columns, given the entries behind them. */
  public static void solveBackward(double[] factor, int order, int pivots, double[] x) {
    for (int column = pivots - 1; column >= 0; column--) {
      x[column] =
          (x[column]
                  - Vectors.dot(
                      order - column - 1, factor, column * order + column + 1, x, column + 1))
              / factor[column * order + column];
    }
  }
}
