package org.chordal.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chordal.internal.collect.Hashing;
import org.chordal.ordering.Ordering;
import org.chordal.pattern.SparsityPattern;
import org.chordal.testing.BruteForce;
import org.chordal.testing.Graphs;
import org.chordal.tree.CliqueTree;
import org.chordal.tree.SymbolicCholesky;
import org.junit.jupiter.api.Test;

class MergeStrategyTest {
  @Property(seed = "5")
  void runningIntersectionSurvivesEveryMerge(@ForAll long seed) {
    CliqueTree tree = Graphs.randomTree(seed, 50);
    MergeWeight erratic = (a, b, union) -> Hashing.mix(seed + a * b + 1000L * union) % 7 + 2;
    for (MergeStrategy strategy :
        List.of(
            MergeStrategy.none(),
            MergeStrategy.cliqueTree(),
            MergeStrategy.cliqueTree(2, 0),
            MergeStrategy.cliqueGraph(),
            MergeStrategy.contraction(CliqueCost.cubic()),
            MergeStrategy.cliqueGraph(erratic))) {
      BruteForce.assertIsCliqueTreeOf(tree.pattern(), strategy.merge(tree));
    }
  }

  @Property(seed = "6", tries = 600)
  void cliqueGraphMergingFollowsThePublishedRule(@ForAll long seed) {
    CliqueTree tree = Graphs.randomTree(seed, 16);
    MergeWeight erratic =
        (a, b, union) -> Hashing.mix(seed + 31L * a * b + 1009L * (a + b) + union) % 1000 + 200;
    for (MergeWeight weight : List.of(MergeWeight.cubic(), erratic)) {
      Set<Set<Integer>> merged =
          Set.copyOf(BruteForce.cliques(MergeStrategy.cliqueGraph(weight).merge(tree)));
      assertThat(new PublishedRule(weight, merged).canReach(Set.copyOf(BruteForce.cliques(tree))))
          .isTrue();
    }
  }

  @Test
  void parentChildMergingObeysEachThreshold() {
    CliqueTree tree = CliqueTree.of(6, new int[][] {{0, 1, 2}, {2, 3, 4, 5}}, new int[] {1, -1});
    assertThat(MergeStrategy.cliqueTree(6, 0).merge(tree).cliqueCount()).isEqualTo(1);
    assertThat(MergeStrategy.cliqueTree(0, 4).merge(tree).cliqueCount()).isEqualTo(1);
    assertThat(MergeStrategy.cliqueTree(5, 3).merge(tree).cliqueCount()).isEqualTo(2);
  }

  @Test
  void cliquesAroundOneSeparatorAreWeighedByClassNotByPair() {
    int leaves = 1 << 16;
    SparsityPattern arrow = Graphs.arrow(leaves + 10, 10);
    CliqueTree tree = SymbolicCholesky.of(arrow, Ordering.amd().order(arrow)).cliqueTree();
    AtomicLong weighings = new AtomicLong();
    CliqueTree merged =
        MergeStrategy.cliqueGraph(
                (a, b, union) -> {
                  weighings.incrementAndGet();
                  return MergeWeight.cubic().saving(a, b, union);
                })
            .merge(tree);
    // 11 + 11 -> 12 and 12 + 12 -> 14 save work; 14 + 14 -> 18 does not.
    assertThat(merged.cliqueCount()).isEqualTo(leaves / 4);
    assertThat(weighings.get()).isLessThan(10L * leaves);
  }

  @Test
  void aWeightOfNanIsRefused() {
    CliqueTree tree = CliqueTree.of(3, new int[][] {{0, 1}, {1, 2}}, new int[] {1, -1});
    assertThatThrownBy(() -> MergeStrategy.cliqueGraph((a, b, union) -> Double.NaN).merge(tree))
        .hasMessageContaining("NaN");
  }

  @Property(seed = "15")
  void noChoiceOfTreeEdgesBeatsTheContraction(@ForAll long seed) {
    CliqueTree tree = Graphs.randomTree(seed, 14);
    CliqueCost cost =
        new CliqueCost() {
          @Override
          public double ofClique(int size) {
            return Math.pow(size, 3);
          }

          @Override
          public double ofSeparator(int size) {
            return Math.floorMod(seed, 40) * size * size;
          }
        };
    double least = Double.POSITIVE_INFINITY;
    for (int contracted = 0; contracted < 1 << tree.cliqueCount(); contracted++) {
      int[] groups = new int[tree.cliqueCount()];
      for (int k = groups.length - 1; k >= 0; k--) {
        groups[k] = (contracted >> k & 1) == 1 && tree.parent(k) >= 0 ? groups[tree.parent(k)] : k;
      }
      least = Math.min(least, cost.of(tree.merge(groups)));
    }
    assertThat(cost.of(MergeStrategy.contraction(cost).merge(tree))).isLessThanOrEqualTo(least);
  }
}
