package org.chordal.interior.internal.dense;

import java.util.Arrays;
import org.chordal.dense.Kernels;
import org.chordal.dense.View;
import org.chordal.internal.vector.Vectors;

/**
 * A dense symmetric matrix by the columns of its lower triangle, whose leading columns are
 * eliminated in place as L D L' with D of ones and minus ones. The recursion halves the columns, so
 * that nearly all the work is in matrix products.
 */
public final class Front {
  private static final int UNBLOCKED = 24;

  /**
   * A longer panel would put more of the work into triangular solves, which are slower than
   * products.
   */
  private static final int LONGEST_PANEL = 256;

  /** Chooses the value of a pivot. */
  public interface PivotRule {
    /** Returns the pivot to use for the one computed, or NaN to give up. */
    double choose(int column, double computed);
  }

  public final int order;
  public final double[] entries;
  private final boolean[] negative;

  private Front(int order, double[] entries) {
    this.order = order;
    this.entries = entries;
    negative = new boolean[order];
  }

  /** A front of zeros in the array of an earlier one. */
  public static Front reusing(int order, double[] entries) {
    for (int column = 0; column < order; column++) {
      Arrays.fill(entries, column * order + column, (column + 1) * order, 0);
    }
    return new Front(order, entries);
  }

  /** Adds to an entry and to its mirror image. */
  public void add(int row, int column, double value) {
    entries[Math.min(row, column) * order + Math.max(row, column)] += value;
  }

  /**
   * Leaves L in the first columns and the Schur complement behind them; false if the rule gave up.
   */
  public boolean eliminate(Kernels kernels, int pivots, PivotRule rule) {
    return eliminate(kernels, 0, pivots, order, rule);
  }

  /**
   * The same by one call of Cholesky's method, with no rule; false unless all pivots are positive.
   */
  public boolean eliminateDefinite(Kernels kernels, int pivots) {
    if (!kernels.cholesky(pivots, View.byRows(entries, 0, order))) {
      return false;
    }
    update(kernels, 0, pivots, order);
    return true;
  }

  /**
   * Eliminates the columns from {@code from} up to {@code middle} within the block that ends at
   * {@code to}.
   */
  private boolean eliminate(Kernels kernels, int from, int middle, int to, PivotRule rule) {
    if (!factor(kernels, from, middle, rule)) {
      return false;
    }
    update(kernels, from, middle, to);
    return true;
  }

  /** Passes factored columns on to the rest of their block. */
  private void update(Kernels kernels, int from, int middle, int to) {
    View all = View.byRows(entries, 0, order);
    kernels.solve(
        middle - from, to - middle, all.from(from, from).transposed(), all.from(from, middle));
    int end;
    for (int first = from; first < middle && middle < to; first = end) {
      end = first + 1;
      while (end < middle && negative[end] == negative[first]) {
        end++;
      }
      kernels.rankUpdate(
          to - middle,
          end - first,
          negative[first] ? 1 : -1,
          all.from(first, middle),
          all.from(middle, middle));
      for (int column = first; column < end && negative[first]; column++) {
        Vectors.scale(to - middle, entries, all.index(column, middle), -1);
      }
    }
  }

  private boolean factor(Kernels kernels, int from, int to, PivotRule rule) {
    if (to - from > UNBLOCKED) {
      int middle = from + Math.min(LONGEST_PANEL, (to - from + 15) / 16 * 8);
      return eliminate(kernels, from, middle, to, rule) && factor(kernels, middle, to, rule);
    }
    for (int column = from; column < to; column++) {
      int diagonal = column * order + column;
      for (int earlier = from; earlier < column; earlier++) {
        double multiplier = entries[earlier * order + column];
        Vectors.addMultiple(
            to - column,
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
      Vectors.scale(to - column - 1, entries, diagonal + 1, Math.signum(pivot) / entries[diagonal]);
    }
    return true;
  }
}
