package org.chordal.completion;

import java.util.Arrays;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.matrix.Dense;
import org.chordal.internal.vector.Vectors;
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

  /** A block that this share of its diagonal makes definite is shifted alike in any units. */
  private static final double SLIGHT = 1e-7;

  /** Stands in for the diagonal entry of a row of zeros. */
  private static final double LEAST = 1e-150;

  private DiagonalShift() {}

  /** The amount for each row; all zero if the blocks are safely definite. */
  static double[] of(ChordalMatrix matrix, double tolerance) {
    CliqueTree tree = matrix.tree();
    double[] diagonal = new double[tree.order()];
    Arrays.setAll(diagonal, vertex -> Math.abs(matrix.get(vertex, vertex)) + LEAST);
    double scale = Arrays.stream(diagonal).max().orElse(0);
    double[] amounts = new double[tree.order()];
    boolean isSafe = true;
    double worst = 0;
    int worstClique = 0;
    for (int k = 0; k < tree.cliqueCount(); k++) {
      Interruption.check();
      DMatrixRMaj block = matrix.block(k);
      if (isSafelyDefinite(block)) {
        continue;
      }
      isSafe = false;
      int[] clique = tree.clique(k);
      double[] entries = Arrays.stream(clique).mapToDouble(vertex -> diagonal[vertex]).toArray();
      double share = Dense.indefiniteness(Dense.scaled(block, i -> 1 / Math.sqrt(entries[i])));
      double[] own = Arrays.stream(entries).map(entry -> share * entry).toArray();
      if (share > Math.min(SLIGHT, tolerance)) {
        double below = Dense.indefiniteness(block);
        if (below > worst) {
          worst = below;
          worstClique = k;
        }
        own = blend(block, own, withRoundingError(below, block));
      }
      for (int i = 0; i < clique.length; i++) {
        amounts[clique[i]] = Math.max(amounts[clique[i]], own[i]);
      }
    }
    if (worst > tolerance * scale) {
      throw NoCompletionException.indefinite(tree, worstClique, -worst, scale);
    }
    if (!isSafe) {
      Vectors.addMultiple(amounts, MARGIN, diagonal);
    }
    return amounts;
  }

  /**
   * Either shift would do, but the relative one is large on large rows, and the uniform one swamps
   * rows in small units. So each row takes a multiple of the lesser, unless that must be large, as
   * it must where a row is mere noise.
   */
  private static double[] blend(DMatrixRMaj block, double[] relative, double uniform) {
    double[] lesser = Arrays.stream(relative).map(amount -> Math.min(amount, uniform)).toArray();
    DMatrixRMaj scaled = Dense.scaled(block, i -> 1 / Math.sqrt(lesser[i]));
    double multiple = withRoundingError(Dense.indefiniteness(scaled), scaled);
    return Arrays.stream(lesser)
        .map(amount -> multiple <= block.numRows ? multiple * amount : uniform)
        .toArray();
  }

  private static double withRoundingError(double eigenvalue, DMatrixRMaj block) {
    return eigenvalue * (1 + 1e-3) + 1e-14 * NormOps_DDRM.normF(block);
  }

  private static boolean isSafelyDefinite(DMatrixRMaj block) {
    DMatrixRMaj lowered = block.copy();
    for (int i = 0; i < block.numRows; i++) {
      lowered.unsafe_set(i, i, block.unsafe_get(i, i) * (1 - MARGIN));
    }
    return Dense.isDefinite(lowered);
  }
}
