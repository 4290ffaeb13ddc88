package org.chordal.ordering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chordal.internal.collect.IntArrays;
import org.chordal.pattern.SparsityPattern;
import org.chordal.testing.BruteForce;
import org.chordal.testing.Graphs;
import org.chordal.tree.SymbolicCholesky;
import org.junit.jupiter.api.Test;

class OrderingTest {
  private static final List<Ordering> ORDERINGS =
      List.of(
          Ordering.amd(),
          Ordering.minimumDegree(),
          Ordering.sketchedMinimumDegree(0.2, 0),
          Ordering.minimumFill(),
          Ordering.nestedDissection(),
          Ordering.maximumCardinality(),
          Ordering.natural());

  private static long nonzeros(SparsityPattern pattern, Ordering ordering) {
    return SymbolicCholesky.of(pattern, ordering.order(pattern)).nonzeros();
  }

  @Property(seed = "2", tries = 100)
  void everyOrderingIsAPermutation(@ForAll long seed) {
    SparsityPattern pattern = Graphs.random(seed, 300);
    for (Ordering ordering : ORDERINGS) {
      assertThat(Arrays.stream(ordering.order(pattern)).sorted().toArray())
          .isEqualTo(IntArrays.identity(pattern.order()));
    }
  }

  @Property(seed = "4", tries = 100)
  void blocksOfAnySizesAreOrderedFromOneOfLeastDegree(@ForAll long seed) {
    SparsityPattern pattern = Graphs.random(seed, 100);
    int[] sizes = new SplittableRandom(seed).ints(pattern.order(), 1, 1000).toArray();
    int[] order = Ordering.amd(sizes).order(pattern);
    assertThat(Arrays.stream(order).sorted().toArray())
        .isEqualTo(IntArrays.identity(pattern.order()));
    int[] degrees =
        Arrays.stream(order)
            .map(vertex -> Arrays.stream(pattern.neighbors(vertex)).map(v -> sizes[v]).sum())
            .toArray();
    assertThat(Arrays.stream(degrees).findFirst()).isEqualTo(Arrays.stream(degrees).min());
  }

  @Test
  void blockSizesMustBePositiveAndFitThePattern() {
    assertThatThrownBy(() -> Ordering.amd(new int[] {1, 0})).hasMessageContaining("positive");
    assertThatThrownBy(() -> Ordering.amd(new int[0]).order(SparsityPattern.builder(2).build()))
        .hasMessageContaining("0 block sizes do not fit a pattern of order 2");
  }

  @Test
  void theEmptyPatternHasTheEmptyOrder() {
    assertThat(ORDERINGS)
        .allSatisfy(
            ordering -> assertThat(ordering.order(SparsityPattern.builder(0).build())).isEmpty());
  }

  @Test
  void amdPutsDenseRowsLast() {
    assertThat(Ordering.amd().order(Graphs.arrow(100_000, 2))).endsWith(0, 1);
  }

  @Test
  void amdFillsALatticeFarLessThanItsBand() {
    SparsityPattern lattice = Graphs.lattice(60, 60);
    assertThat(nonzeros(lattice, Ordering.amd()))
        .isLessThan(nonzeros(lattice, Ordering.natural()) / 3);
  }

  @Test
  void aGivenPermutationIsChecked() {
    assertThatThrownBy(() -> Ordering.of(0, 2, 2)).hasMessageContaining("2 at place 2 is repeated");
    assertThatThrownBy(() -> nonzeros(Graphs.band(3, 1), Ordering.of(1, 0)))
        .hasMessageContaining("the order is 3");
  }

  @Property(seed = "12")
  void minimumFillAlwaysAddsTheFewestEdges(@ForAll long seed) {
    SparsityPattern pattern = Graphs.random(seed, seed % 10 == 0 ? 70 : 25);
    List<Set<Integer>> graph = BruteForce.adjacency(pattern);
    int[] order = Ordering.minimumFill(seed).order(pattern);
    for (int step = 0; step < order.length; step++) {
      assertThat(BruteForce.deficiency(graph, order[step]))
          .isEqualTo(
              Arrays.stream(order, step, order.length)
                  .mapToLong(v -> BruteForce.deficiency(graph, v))
                  .min()
                  .orElseThrow());
      BruteForce.eliminate(graph, order[step]);
    }
  }

  /** A pivot's external degree is its degree less some of its twins, and it must be the least. */
  @Property(seed = "13")
  void minimumDegreeTakesALeastExternalDegree(@ForAll long seed) {
    SparsityPattern pattern = Graphs.random(seed, 60);
    List<Set<Integer>> graph = BruteForce.adjacency(pattern);
    int[] order = Ordering.minimumDegree().order(pattern);
    int step = 0;
    while (step < order.length) {
      Set<Integer> closed = new HashSet<>(graph.get(order[step]));
      closed.add(order[step]);
      int least =
          Arrays.stream(order, step, order.length)
              .map(v -> graph.get(v).size())
              .min()
              .orElseThrow();
      for (;
          step < order.length
              && closed.contains(order[step])
              && closed.containsAll(graph.get(order[step]));
          step++) {
        BruteForce.eliminate(graph, order[step]);
        closed.remove(order[step]);
      }
      assertThat(closed.size()).isLessThanOrEqualTo(least);
    }
  }

  @Test
  void nestedDissectionBeatsAmdOnALargeLattice() {
    SparsityPattern lattice = Graphs.lattice(150, 150);
    assertThat(nonzeros(lattice, Ordering.nestedDissection()))
        .isLessThan(nonzeros(lattice, Ordering.amd()));
  }

  @Property(seed = "14", tries = 30)
  void nestedDissectionCopesWithTwinsAndLoosePieces(@ForAll long seed) {
    SparsityPattern base =
        Graphs.random(new SplittableRandom(seed), 500, 0.001 * (2 + Math.floorMod(seed, 8)));
    SparsityPattern.Builder doubled = SparsityPattern.builder(1000);
    for (int v = 0; v < 500; v++) {
      doubled.add(v, v + 500);
      for (int w : base.neighbors(v)) {
        doubled.add(v, w).add(v + 500, w).add(v + 500, w + 500);
      }
    }
    assertThat(BruteForce.set(Ordering.nestedDissection(seed).order(doubled.build())))
        .hasSize(1000);
  }

  @Property(seed = "18")
  void exactSketchesFindTheTrueMinimumDegree(@ForAll long seed) {
    SparsityPattern pattern = Graphs.random(seed, 50);
    assertDegreesWithin(1, pattern, Ordering.exactSketchedMinimumDegree(seed).order(pattern));
  }

  @Property(seed = "19", tries = 30)
  void approximateSketchesStayNearIt(@ForAll long seed) {
    SparsityPattern pattern = Graphs.random(seed, 80);
    assertDegreesWithin(1.15, pattern, Ordering.sketchedMinimumDegree(0.02, seed).order(pattern));
  }

  private static void assertDegreesWithin(double factor, SparsityPattern pattern, int[] order) {
    List<Set<Integer>> graph = BruteForce.adjacency(pattern);
    for (int step = 0; step < order.length; step++) {
      assertThat(graph.get(order[step]).size() + 2.0)
          .isLessThanOrEqualTo(
              factor
                  * (2
                      + Arrays.stream(order, step, order.length)
                          .map(v -> graph.get(v).size())
                          .min()
                          .orElseThrow()));
      BruteForce.eliminate(graph, order[step]);
    }
  }

  @Test
  void sketchesKeepToTheirMemoryLimit() {
    assertThatThrownBy(() -> Ordering.sketchedMinimumDegree(1e-3, 0).order(Graphs.band(1000, 1)))
        .hasMessageContaining("limit of 1,024 MiB");
  }
}
