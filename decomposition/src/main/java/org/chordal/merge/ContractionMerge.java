package org.chordal.merge;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordal.internal.collect.IntArrays;
import org.chordal.merge.internal.TreeContraction;
import org.chordal.tree.CliqueTree;

/** See {@link MergeStrategy#contraction}. */
record ContractionMerge(CliqueCost cost) implements MergeStrategy {
  @Override
  public CliqueTree merge(CliqueTree tree) {
    int[] parents = tree.parents();
    TreeContraction best = new TreeContraction(tree, parents, cost::ofClique, cost::ofSeparator);
    int[] chained = chainEqualSeparators(tree, parents);
    if (!Arrays.equals(chained, parents)) {
      TreeContraction other = new TreeContraction(tree, chained, cost::ofClique, cost::ofSeparator);
      best = other.cost() < best.cost() ? other : best;
    }
    CliqueTree merged = tree.merge(best.groups());
    return cost.ofSeparator(1) > 0 ? withChains(merged) : merged;
  }

  /**
   * In a chain no clique meets more than two copies of a separator, which keeps a Schur complement
   * sparse.
   */
  private static CliqueTree withChains(CliqueTree tree) {
    int[] parents = tree.parents();
    int[] chained = chainEqualSeparators(tree, parents);
    return Arrays.equals(chained, parents)
        ? tree
        : CliqueTree.of(
            tree.order(),
            IntStream.range(0, parents.length).mapToObj(tree::clique).toArray(int[][]::new),
            chained);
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
