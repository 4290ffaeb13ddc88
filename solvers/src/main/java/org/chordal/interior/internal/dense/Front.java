package org.chordal.interior.internal.dense;

import java.util.Arrays;
import org.chordal.dense.Kernels;
import org.chordal.dense.View;
import org.chordal.internal.vector.Vectors;

/**
 * A dense symmetric matrix by the columns of its lower triangle, whose leading columns are
 * eliminated in place as L D L' with D of ones and minus ones.
 */
public final class Front {
  /** Shorter rows are added entry by entry. */
  private static final int SHORTEST_IN_PANEL = 24;

  private static final int PANEL_ROWS = 64;

  /** A matrix product is faster than scattered additions by about the square of this. */
  private static final int SPARSEST_IN_PANEL = 4;

  public final int order;
  public final double[] entries;

  private final Kernels kernels;

  /** Long rows whose squares are yet to be added. */
  private double[] panel = {};

  private int panelRows;

  private Front(int order, double[] entries, Kernels kernels) {
    this.kernels = kernels;
    this.order = order;
    this.entries = entries;
  }

  /** A front of zeros in the array of an earlier one. */
  public static Front reusing(int order, double[] entries, Kernels kernels) {
    for (int column = 0; column < order; column++) {
      Arrays.fill(entries, column * order + column, (column + 1) * order, 0);
    }
    return new Front(order, entries, kernels);
  }

  /** Adds to an entry and to its mirror image. */
  public void add(int row, int column, double value) {
    entries[indexOf(order, row, column)] += value;
  }

  public static int indexOf(int order, int row, int column) {
    return Math.min(row, column) * order + Math.max(row, column);
  }

  /**
   * Adds w aa' for a positive w, where entry i of a has the index {@code at[i]}. A row that fills
   * much of a large front waits for {@link #flush}, so that one matrix product serves many.
   */
  public void addSquare(double weight, double[] row, int[] at) {
    if (at.length < SHORTEST_IN_PANEL || at.length * SPARSEST_IN_PANEL < order) {
      for (int i = 0; i < at.length; i++) {
        double factor = weight * row[i];
        for (int j = i; j < at.length; j++) {
          entries[indexOf(order, at[i], at[j])] += factor * row[j];
        }
      }
      return;
    }
    panel = panel.length > 0 ? panel : new double[PANEL_ROWS * order];
    double root = Math.sqrt(weight);
    for (int i = 0; i < at.length; i++) {
      panel[panelRows * order + at[i]] = root * row[i];
    }
    if (++panelRows == PANEL_ROWS) {
      flush();
    }
  }

  /** Completes the calls of {@link #addSquare}. */
  public void flush() {
    if (panelRows > 0) {
      kernels.rankUpdate(
          order, panelRows, 1, View.byRows(panel, 0, order), View.byRows(entries, 0, order));
      Arrays.fill(panel, 0, panelRows * order, 0);
      panelRows = 0;
    }
  }

  /**
   * Eliminates a run of columns whose pivots all have one sign, and leaves L in them and the Schur
   * complement behind them. False if a pivot has the other sign.
   */
  public boolean eliminate(int from, int to, int sign) {
    View all = View.byRows(entries, 0, order);
    for (int column = from; column < to && sign < 0; column++) {
      Vectors.scale(order - column, entries, all.index(column, column), -1);
    }
    if (!kernels.cholesky(to - from, all.from(from, from))) {
      return false;
    }
    if (to < order) {
      kernels.solve(to - from, order - to, all.from(from, from).transposed(), all.from(from, to));
      kernels.rankUpdate(order - to, to - from, -sign, all.from(from, to), all.from(to, to));
    }
    return true;
  }

  public double diagonal(int index) {
    return entries[index * order + index];
  }
}
