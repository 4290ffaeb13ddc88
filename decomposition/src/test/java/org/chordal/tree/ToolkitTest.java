package org.chordal.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chordal.internal.collect.Groups;
import org.chordal.internal.matrix.MatrixEntries;
import org.chordal.ordering.internal.Subgraphs;
import org.chordal.pattern.SparsityPattern;
import org.chordal.testing.BruteForce;
import org.chordal.testing.Graphs;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;

class ToolkitTest {
  private static final int LARGE = 100_000;

  /** Visits every perfect elimination order of a small chordal pattern. */
  private static void forEachPerfectOrder(
      SparsityPattern pattern, int[] prefix, Consumer<int[]> visitor) {
    if (prefix.length == pattern.order()) {
      visitor.accept(prefix);
    }
    List<Set<Integer>> graph = BruteForce.adjacency(pattern);
    Arrays.stream(prefix).forEach(vertex -> BruteForce.eliminate(graph, vertex));
    for (int vertex = 0; vertex < pattern.order(); vertex++) {
      if (!BruteForce.set(prefix).contains(vertex) && BruteForce.deficiency(graph, vertex) == 0) {
        forEachPerfectOrder(
            pattern,
            IntStream.concat(Arrays.stream(prefix), IntStream.of(vertex)).toArray(),
            visitor);
      }
    }
  }

  /** Whether the columns at these steps, with all their entries, are transitively closed. */
  private static boolean isClosed(SparsityPattern pattern, int[] order, int from, int to) {
    return IntStream.range(from, to)
        .allMatch(
            j ->
                IntStream.range(j + 1, to)
                    .filter(k -> pattern.contains(order[j], order[k]))
                    .allMatch(
                        k ->
                            IntStream.range(k + 1, order.length)
                                .allMatch(
                                    i ->
                                        !pattern.contains(order[k], order[i])
                                            || pattern.contains(order[j], order[i]))));
  }

  private static int fewestGroups(SparsityPattern pattern, int[] order) {
    int groups = 0;
    for (int from = 0, to = 0; from < order.length; from = to, groups++) {
      while (to < order.length && isClosed(pattern, order, from, to + 1)) {
        to++;
      }
    }
    return groups;
  }

  private static SparsityPattern smallChordal(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return BruteForce.filled(
        Graphs.random(random, 7, 0.2 + 0.3 * random.nextDouble()), Graphs.shuffled(seed, 7));
  }

  @Property(seed = "40")
  void bothRoutesGiveTheSameCliquesFromAnyRoot(@ForAll long seed) {
    CliqueTree tree = Graphs.randomTree(seed, 40);
    int root = Math.floorMod(seed, tree.cliqueCount());
    CliqueTree rooted = tree.rootedAt(root);
    for (CliqueTree other :
        List.of(CliqueTree.of(tree.pattern()), rooted, CompactCliqueTree.of(tree).expand())) {
      BruteForce.assertIsCliqueTreeOf(tree.pattern(), other);
      assertThat(BruteForce.cliques(other))
          .containsExactlyInAnyOrderElementsOf(BruteForce.cliques(tree));
      assertThat(SymbolicCholesky.of(tree.pattern(), other.eliminationOrder()).fill()).isZero();
    }
    assertThat(rooted.clique(rooted.cliqueCount() - 1)).isEqualTo(tree.clique(root));
    assertThat(CompactCliqueTree.of(tree).clique(root)).isEqualTo(tree.clique(root));
  }

  @Property(seed = "41")
  void simplicialVerticesAndSeparatorsMeetTheirDefinitions(@ForAll long seed) {
    CliqueTree tree = Graphs.randomTree(seed, 9);
    SparsityPattern pattern = tree.pattern();
    int n = pattern.order();
    assertThat(tree.simplicialVertices())
        .isEqualTo(
            IntStream.range(0, n)
                .filter(v -> BruteForce.deficiency(BruteForce.adjacency(pattern), v) == 0)
                .toArray());
    // A minimal separator leaves two components that are each adjacent to all of it.
    List<Set<Integer>> expected =
        IntStream.range(1, 1 << n)
            .mapToObj(mask -> BruteForce.set(BitSet.valueOf(new long[] {mask}).stream().toArray()))
            .filter(
                cut -> {
                  int[] rest = IntStream.range(0, n).filter(v -> !cut.contains(v)).toArray();
                  Groups parts = Subgraphs.components(new Subgraphs(pattern).induced(rest));
                  return IntStream.range(0, parts.count())
                          .filter(
                              part ->
                                  cut.stream()
                                      .allMatch(
                                          s ->
                                              Arrays.stream(parts.get(part))
                                                  .anyMatch(i -> pattern.contains(s, rest[i]))))
                          .count()
                      >= 2;
                })
            .toList();
    assertThat(tree.minimalSeparators().stream().map(BruteForce::set))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Property(seed = "42", tries = 80)
  void noPerfectOrderIsShorterOrHasFewerGroups(@ForAll long seed) {
    SparsityPattern pattern = smallChordal(seed);
    CliqueTree tree = CliqueTree.of(pattern);
    SymbolicCholesky given = SymbolicCholesky.of(pattern, tree.eliminationOrder());
    int[] best = {7, 7, 7};
    forEachPerfectOrder(
        pattern,
        new int[0],
        order -> {
          SymbolicCholesky factor = SymbolicCholesky.of(pattern, order);
          best[0] = Math.min(best[0], factor.height());
          best[1] = Math.min(best[1], fewestGroups(pattern, order));
          best[2] =
              IntStream.range(0, 7).allMatch(v -> factor.parent(v) == given.parent(v))
                  ? Math.min(best[2], fewestGroups(pattern, order))
                  : best[2];
        });
    SymbolicCholesky shortest = SymbolicCholesky.of(pattern, tree.shortestEliminationOrder());
    assertThat(shortest.fill()).isZero();
    assertThat(
            new int[] {
              shortest.height(),
              PartitionedInverse.overPerfectOrders(tree).groupCount(),
              PartitionedInverse.overTopologicalOrders(given).groupCount()
            })
        .isEqualTo(best);
  }

  @Property(seed = "43")
  void theInverseFactorsSolveWithoutFill(@ForAll long seed) {
    CliqueTree tree = Graphs.randomTree(seed, 30);
    SparsityPattern pattern = tree.pattern();
    int n = tree.order();
    Random random = new Random(seed);
    for (PartitionedInverse partition :
        List.of(
            PartitionedInverse.overPerfectOrders(tree),
            PartitionedInverse.overTopologicalOrders(
                SymbolicCholesky.of(pattern, tree.eliminationOrder())))) {
      int[] order = partition.order();
      assertThat(SymbolicCholesky.of(pattern, order).fill()).isZero();
      DMatrixSparseCSC lower = new DMatrixSparseCSC(n, n);
      double[] permuted = new double[n * n];
      for (int p = 0; p < n * n; p++) {
        if (p / n >= p % n && pattern.contains(order[p / n], order[p % n])) {
          permuted[p] = random.nextDouble() + (p / n == p % n ? n : 0.1);
          lower.set(order[p / n], order[p % n], permuted[p]);
        }
      }
      double[] b = random.doubles(n).toArray();
      double[] expected = Arrays.stream(order).mapToDouble(v -> b[v]).toArray();
      TriangularSolver_DDRM.solveL(permuted, expected, n);
      InverseFactors factors = partition.invert(lower);
      DMatrixRMaj product = new DMatrixRMaj(b);
      for (int g = 0; g < factors.count(); g++) {
        MatrixEntries.forEachNonzero(
            factors.factor(g),
            (row, column, value) -> assertThat(lower.get(row, column)).isNotZero());
        product = CommonOps_DSCC.mult(factors.factor(g), product, null);
      }
      assertThat(factors.solve(b)).containsExactly(product.data, within(1e-13));
      assertThat(Arrays.stream(order).mapToDouble(product::get).toArray())
          .containsExactly(expected, within(1e-13));
    }
  }

  @Test
  void aLongPathIsEliminatedFromBothEnds() {
    SparsityPattern path = Graphs.band(LARGE, 1);
    CliqueTree tree = CliqueTree.of(path).rootedAt(0);
    assertThat(SymbolicCholesky.of(path, tree.shortestEliminationOrder()).height())
        .isEqualTo(LARGE / 2 + 1);
    assertThat(PartitionedInverse.overPerfectOrders(tree).groupCount()).isEqualTo(LARGE / 2);
    assertThat(CompactCliqueTree.of(tree).storedVertices()).isEqualTo(LARGE);
    assertThat(tree.minimalSeparators()).hasSize(LARGE - 2);
  }

  @Test
  void aPatternThatIsNotChordalIsRefused() {
    assertThatThrownBy(() -> CliqueTree.of(Graphs.lattice(2, 2)))
        .hasMessageContaining("chordless cycle of length 4");
  }
}
