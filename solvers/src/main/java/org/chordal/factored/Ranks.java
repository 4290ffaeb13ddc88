package org.chordal.factored;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.chordal.internal.matrix.PrincipalAxes;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** Gives an {@link AugmentedLagrangian} its first factor, and changes the rank of its factor. */
final class Ranks {
  private static final int MOST_HALVINGS = 25;

  /** A column that holds less than this share of what an escape adds is dropped after it. */
  private static final double LEAST_SHARE_OF_ESCAPE = 1e-3;

  private final AugmentedLagrangian function;
  private final StackedForm form;
  private final int leastRank;

  Ranks(AugmentedLagrangian function) {
    this.function = function;
    form = function.form;
    leastRank = function.manifold.leastRank() + 1;
  }

  /** A random factor of the least rank, whose free rows are as large as the constraints ask. */
  void start() {
    SplittableRandom random = new SplittableRandom(0);
    DMatrixRMaj factor = form.newFactor(RowKernels.roundUp(leastRank));
    Arrays.setAll(factor.data, i -> random.nextDouble(-1, 1));
    function.moveTo(factor);
    double wanted = 0;
    double reached = 0;
    for (int k = 0; k < form.targets.length; k++) {
      if (!function.manifold.holds(k)) {
        wanted += Math.abs(form.targets[k]);
        reached += Math.abs(function.penalties.residuals[k] + form.targets[k]);
      }
    }
    if (wanted > 0 && reached > 0) {
      CommonOps_DDRM.scale(Math.sqrt(wanted / reached), factor);
      function.moveTo(factor);
    }
  }

  /**
   * Adds columns along which the function curves down by so much, at the longest length that helps.
   */
  void escape(DMatrixRMaj directions, double curvature) {
    DMatrixRMaj start = function.factor;
    double value = function.value;
    DMatrixRMaj wider = form.newFactor(start.numCols + directions.numCols);
    CommonOps_DDRM.scale(function.size * Math.min(1, 4 * Math.sqrt(curvature)), directions);
    for (int i = 0; i < MOST_HALVINGS && !(function.value < value); i++) {
      CommonOps_DDRM.scale(0.5, directions);
      CommonOps_DDRM.concatColumns(start, directions, wider);
      function.moveTo(wider);
    }
    dropColumnsBelow(
        LEAST_SHARE_OF_ESCAPE
            * Math.pow(
                NormOps_DDRM.fastNormF(form.ownRows(directions))
                    / NormOps_DDRM.fastNormF(form.ownRows(wider)),
                2));
  }

  /** Drops whole panels of principal axes that each hold less than a share of the trace. */
  void dropColumnsBelow(double share) {
    if (function.factor.numCols == RowKernels.roundUp(leastRank)) {
      return;
    }
    PrincipalAxes axes = PrincipalAxes.of(form.ownRows(function.factor));
    int needed = axes.countAbove(share * Arrays.stream(axes.eigenvalues).sum());
    int rank = RowKernels.roundUp(Math.max(leastRank, needed));
    if (rank < function.factor.numCols) {
      DMatrixRMaj narrower = form.newFactor(rank);
      CommonOps_DDRM.insert(axes.leading(rank), narrower, 0, 0);
      function.moveTo(narrower);
    }
  }
}
