package org.chordal.barrier.internal;

import java.util.Arrays;
import org.chordal.dense.Kernels;
import org.chordal.dense.View;
import org.chordal.internal.matrix.Matrices;

/**
 * One dense front for each clique, and the moves between a front, its panel and its neighbours.
 * Every recursion overwrites them, so they serve one at a time.
 */
public final class Fronts {
  public final Panels panels;
  public final Kernels kernels;
  private final double[][] entries;
  private final double[][] spare;

  public Fronts(Panels panels, Kernels kernels) {
    this(panels, kernels, new double[panels.count][]);
    for (int k = 0; k < panels.count; k++) {
      entries[k] = new double[panels.order(k) * panels.order(k)];
      spare[k] = new double[entries[k].length];
    }
  }

  /** For a caller that supplies each front when it is needed. There are no spare matrices. */
  Fronts(Panels panels, Kernels kernels, double[][] entries) {
    this.panels = panels;
    this.kernels = kernels;
    this.entries = entries;
    spare = new double[panels.count][];
  }

  View of(int clique) {
    return View.byRows(entries[clique], 0, panels.order(clique));
  }

  /** A second matrix of the front's size, for intermediate results. */
  View spare(int clique) {
    return View.byRows(spare[clique], 0, panels.order(clique));
  }

  void loadPanel(int clique, double[] values) {
    System.arraycopy(
        values,
        panels.offset(clique),
        entries[clique],
        0,
        panels.pivots(clique) * panels.order(clique));
  }

  /** Writes the panel of the front's symmetric part. */
  void storePanel(int clique, double[] values) {
    int offset = panels.offset(clique);
    int order = panels.order(clique);
    Arrays.fill(values, offset, panels.offset(clique + 1), 0);
    Matrices.addSymmetricPart(
        panels.pivots(clique), order, 1, of(clique), View.byRows(values, offset, order));
  }

  /** Copies the pivots' rows into their columns, beside the separator. */
  void mirrorPanel(int clique) {
    int pivots = panels.pivots(clique);
    View front = of(clique);
    Matrices.copy(
        panels.separatorSize(clique),
        pivots,
        front.from(0, pivots).transposed(),
        front.from(pivots, 0));
  }

  void clearSeparatorRows(int clique) {
    double[] front = entries[clique];
    Arrays.fill(front, panels.pivots(clique) * panels.order(clique), front.length, 0);
  }

  /** Adds what the children have left on their separators, or only its upper triangle. */
  void addChildren(int clique, boolean upperOnly) {
    double[] front = entries[clique];
    int order = panels.order(clique);
    for (int p = panels.children.start[clique]; p < panels.children.start[clique + 1]; p++) {
      int child = panels.children.items[p];
      int[] at = panels.inParent[child];
      int pivots = panels.pivots(child);
      for (int i = 0; i < at.length; i++) {
        scatter(
            entries[child],
            (pivots + i) * panels.order(child) + pivots,
            at,
            upperOnly ? i : 0,
            front,
            at[i] * order);
      }
    }
  }

  private static void scatter(
      double[] source, int first, int[] at, int from, double[] sum, int row) {
    for (int j = from; j < at.length; j++) {
      sum[row + at[j]] += source[first + j];
    }
  }

  /** Fills the separator's block from the parent's front. */
  void takeFromParent(int clique) {
    int[] at = panels.inParent[clique];
    int pivots = panels.pivots(clique);
    int parent = panels.tree.parent(clique);
    for (int i = 0; i < at.length; i++) {
      gather(
          entries[parent],
          at[i] * panels.order(parent),
          at,
          entries[clique],
          (pivots + i) * panels.order(clique) + pivots);
    }
  }

  private static void gather(double[] source, int row, int[] at, double[] result, int first) {
    for (int j = 0; j < at.length; j++) {
      result[first + j] = source[row + at[j]];
    }
  }

  /** Makes the front a matrix's whole block on the clique, once the parent's is. */
  void loadBlock(int clique, double[] values) {
    loadPanel(clique, values);
    mirrorPanel(clique);
    takeFromParent(clique);
  }

  /**
   * One step of the multifrontal Cholesky factorisation, which leaves the factor's rows in the
   * panel and the Schur complement on the separator; false if the matrix is not positive definite.
   */
  boolean eliminate(int clique, double[] values) {
    loadPanel(clique, values);
    clearSeparatorRows(clique);
    return eliminateLoaded(clique);
  }

  boolean eliminateLoaded(int clique) {
    int pivots = panels.pivots(clique);
    View front = of(clique);
    addChildren(clique, true);
    if (!kernels.cholesky(pivots, front)) {
      return false;
    }
    kernels.solve(pivots, panels.separatorSize(clique), front.transposed(), front.from(0, pivots));
    kernels.rankUpdate(
        panels.separatorSize(clique),
        pivots,
        -1,
        front.from(0, pivots),
        front.from(pivots, pivots));
    return true;
  }

  /** Whether a matrix that is zero off the pattern is positive definite. */
  public boolean isDefinite(double[] values) {
    return panels.schedule.upward(k -> eliminate(k, values));
  }
}
