package org.chordal.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chordal.pattern.SparsityPattern;
import org.chordal.testing.BruteForce;
import org.chordal.testing.Graphs;
import org.junit.jupiter.api.Test;

class CliqueTreeTest {
  @Property(seed = "3")
  void theExtensionIsThatOfElimination(@ForAll long seed) {
    SparsityPattern pattern = Graphs.random(seed, 30);
    int[] order = Graphs.shuffled(seed, pattern.order());
    SymbolicCholesky factor = SymbolicCholesky.of(pattern, order);
    SparsityPattern filled = BruteForce.filled(pattern, order);
    assertThat(factor.chordalExtension()).isEqualTo(filled);
    assertThat(BruteForce.isChordal(factor.chordalExtension())).isTrue();
    assertThat(factor.nonzeros()).isEqualTo(filled.edgeCount() + pattern.order());
    for (int step = 0; step < order.length; step++) {
      int vertex = order[step];
      int[] later =
          Arrays.stream(order, step + 1, order.length)
              .filter(v -> filled.contains(v, vertex))
              .toArray();
      assertThat(factor.columnCount(vertex)).isEqualTo(later.length + 1);
      assertThat(factor.parent(vertex)).isEqualTo(later.length == 0 ? -1 : later[0]);
    }
  }

  @Property(seed = "4")
  void theCliquesAreTheMaximalOnes(@ForAll long seed) {
    SparsityPattern pattern = Graphs.random(seed, 11);
    int[] order = Graphs.shuffled(seed, pattern.order());
    CliqueTree tree = SymbolicCholesky.of(pattern, order).cliqueTree();
    assertThat(BruteForce.cliques(tree))
        .containsExactlyInAnyOrderElementsOf(
            BruteForce.maximalCliques(BruteForce.filled(pattern, order)));
    BruteForce.assertIsCliqueTreeOf(pattern, tree);
    assertThat(BruteForce.filled(tree.pattern(), tree.eliminationOrder()))
        .isEqualTo(tree.pattern());
  }

  @Test
  void aGivenTreeIsChecked() {
    int[] chain = {1, 2, -1};
    assertThat(CliqueTree.of(4, new int[][] {{1, 0}, {1, 2}, {2, 3}}, chain).separator(1))
        .containsExactly(2);
    assertThatThrownBy(() -> CliqueTree.of(3, new int[][] {{0, 1}, {1, 2}, {2, 0}}, chain))
        .hasMessageContaining("vertex 0 is in cliques 0 and 2");
    assertThatThrownBy(() -> CliqueTree.of(5, new int[][] {{0, 1}, {1, 2}, {2, 3}}, chain))
        .hasMessageContaining("vertex 4 is in no clique");
    assertThatThrownBy(() -> CliqueTree.of(3, new int[][] {{1}, {0, 1}, {1, 2}}, chain))
        .hasMessageContaining("inside");
  }

  @Test
  void aGroupThatNoTreeConnectsIsRefused() {
    CliqueTree path = CliqueTree.of(4, new int[][] {{0, 1}, {1, 2}, {2, 3}}, new int[] {1, 2, -1});
    assertThatThrownBy(() -> path.merge(new int[] {0, 1, 0}))
        .hasMessageContaining("cliques 0 and 2");
  }

  @Property(seed = "16", tries = 500)
  void bareCliquesGetATreeExactlyWhenTheirGraphIsChordal(@ForAll long seed) {
    SparsityPattern pattern = Graphs.random(seed, 9);
    List<Set<Integer>> maximal = BruteForce.maximalCliques(pattern);
    List<int[]> sets = new ArrayList<>();
    for (Set<Integer> clique : maximal) {
      sets.add(clique.stream().mapToInt(v -> v).toArray());
      sets.add(clique.stream().mapToInt(v -> v).limit(2).toArray());
    }
    Collections.shuffle(sets, new Random(seed));
    int[][] cliques = sets.toArray(int[][]::new);
    if (BruteForce.isChordal(pattern)) {
      assertThat(BruteForce.cliques(CliqueTree.of(pattern.order(), cliques)))
          .containsExactlyInAnyOrderElementsOf(maximal);
    } else {
      assertThatThrownBy(() -> CliqueTree.of(pattern.order(), cliques))
          .hasMessageContaining("closes a cycle");
    }
  }
}
