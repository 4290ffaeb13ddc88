package org.chordal.merge;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordal.internal.IntArrays;
import org.chordal.merge.internal.TreeContraction;
import org.chordal.tree.CliqueTree;

/** See {@link MergeStrategy#contraction}. */
record ContractionMerge(CliqueCost cost) implements MergeStrategy {
  @Override
  public CliqueTree merge(CliqueTree tree) {
    int[] parents = IntStream.range(0, tree.cliqueCount()).map(tree::parent).toArray();
    TreeContraction best = new TreeContraction(tree, parents, cost::ofClique, cost::ofSeparator);
    int[] chained = chainEqualSeparators(tree, parents);
    if (!Arrays.equals(chained, parents)) {
      TreeContraction other = new TreeContraction(tree, chained, cost::ofClique, cost::ofSeparator);
      best = other.cost() < best.cost() ? other : best;
    }
    return tree.merge(best.groups());
  }

  /**
   * Hangs cliques with one separator below each other, so that they can merge without their parent.
   */
  private static int[] chainEqualSeparators(CliqueTree tree, int[] parents) {
    Hubs hubs = new Hubs(tree);
    int[] latest = IntArrays.filled(hubs.count(), -1);
    int[] chained = parents.clone();
    for (int k = 0; k < parents.length; k++) {
      int hub = hubs.hubOf(k);
      if (hub >= 0) {
        if (latest[hub] >= 0) {
          chained[latest[hub]] = k;
        }
        latest[hub] = k;
      }
    }
    return chained;
  }
}
