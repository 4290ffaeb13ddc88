package org.chordal.completion;

import java.util.Arrays;
import java.util.Locale;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.matrix.Dense;
import org.chordal.tree.CliqueTree;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;

/** What is added to the diagonal so that every clique block has a stable Cholesky factor. */
final class DiagonalShift {
  /**
   * Completing through a separator of relative margin m amplifies rounding by 1/sqrt(m). The margin
   * absorbs that as long as it exceeds the rounding unit to the power 2/3.
   */
  private static final double MARGIN = 1e-10;

  private DiagonalShift() {}

  /** The amount for each row; all zero if the blocks are safely definite. */
  static double[] of(ChordalMatrix matrix, double tolerance) {
    CliqueTree tree = matrix.tree();
    double[] amounts = new double[tree.order()];
    Arrays.setAll(amounts, vertex -> Math.abs(matrix.get(vertex, vertex)));
    double scale = Arrays.stream(amounts).max().orElse(0);
    double deficit = 0;
    double largestDoubtful = -1;
    for (int k = 0; k < tree.cliqueCount(); k++) {
      Interruption.check();
      DMatrixRMaj block = matrix.block(k);
      if (isSafelyDefinite(block)) {
        continue;
      }
      double below = Dense.indefiniteness(block);
      if (below > tolerance * scale) {
        throw new NoCompletionException(
            tree, k, String.format(Locale.ROOT, "has the eigenvalue %.3g", -below));
      }
      deficit = Math.max(deficit, below);
      largestDoubtful = Math.max(largestDoubtful, NormOps_DDRM.normF(block));
    }
    if (largestDoubtful < 0) {
      return new double[tree.order()];
    }
    // The second term covers the error in the computed eigenvalues, and rows that are all zero.
    double floor = deficit * (1 + 1e-3) + Math.max(1e-14 * largestDoubtful, 1e-150);
    Arrays.setAll(amounts, vertex -> floor + MARGIN * amounts[vertex]);
    return amounts;
  }

  private static boolean isSafelyDefinite(DMatrixRMaj block) {
    DMatrixRMaj lowered = block.copy();
    for (int i = 0; i < block.numRows; i++) {
      lowered.unsafe_set(i, i, block.unsafe_get(i, i) * (1 - MARGIN));
    }
    return Dense.isDefinite(lowered);
  }
}
