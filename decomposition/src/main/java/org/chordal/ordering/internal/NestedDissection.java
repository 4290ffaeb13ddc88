package org.chordal.ordering.internal;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.chordal.internal.collect.Groups;
import org.chordal.internal.collect.Hashing;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.concurrent.Parallel;
import org.chordal.pattern.SparsityPattern;

/**
 * Orders a small separator last, and the two sides before it in the same way (George, 1973), in O(m
 * log n) time. Indistinguishable vertices are cut as one. A small piece is ordered by approximate
 * minimum fill with its boundary in view (Pellegrini, Roman and Amestoy, 2000). Each piece draws
 * its own random numbers, so the result does not depend on the threads.
 */
public final class NestedDissection {
  private static final int LEAF_ORDER = 200;
  private static final int PARALLEL_ORDER = 1000;
  private static final double LARGEST_SHARE = 0.68;

  private final SparsityPattern pattern;
  private final Groups twins;
  private final int leafOrder;
  private final double largestShare;
  private final int[] order;
  private final ConcurrentLinkedQueue<Subgraphs> workspaces = new ConcurrentLinkedQueue<>();

  private NestedDissection(SparsityPattern pattern, int leafOrder, double largestShare) {
    this.pattern = pattern;
    this.largestShare = largestShare;
    this.leafOrder = leafOrder;
    twins = Twins.of(pattern);
    order = new int[pattern.order()];
  }

  public static int[] order(SparsityPattern pattern, long seed) {
    SimplicialReduction reduction = new SimplicialReduction(pattern);
    return reduction.expand(order(reduction.kernel(), seed, LEAF_ORDER, LARGEST_SHARE));
  }

  /**
   * Cuts until the pieces have at most {@code leafOrder} vertices, giving a side at most this
   * share.
   */
  public static int[] order(
      SparsityPattern pattern, long seed, int leafOrder, double largestShare) {
    return new NestedDissection(pattern, leafOrder, largestShare).run(seed);
  }

  private int[] run(long seed) {
    int[] leaders = IntArrays.pick(twins.items, Arrays.copyOf(twins.start, twins.count()));
    SparsityPattern compressed =
        leaders.length == order.length ? pattern : new Subgraphs(pattern).induced(leaders);
    int[] weights = IntStream.range(0, leaders.length).map(twins::size).toArray();
    dissect(WeightedGraph.of(compressed, weights), IntArrays.identity(leaders.length), 0, seed);
    return order;
  }

  /**
   * Fills the order from {@code offset} with the members of the classes that the graph stands for.
   */
  private void dissect(WeightedGraph graph, int[] classes, int offset, long seed) {
    if (graph.order <= leafOrder) {
      orderLeaf(classes, offset);
      return;
    }
    byte[] sides = MultilevelSeparator.of(graph, seed, largestShare);
    int[] local = new int[graph.order];
    int[] counts = new int[3];
    for (int vertex = 0; vertex < graph.order; vertex++) {
      local[vertex] = counts[sides[vertex]]++;
    }
    int[][] parts = {new int[counts[0]], new int[counts[1]], new int[counts[2]]};
    for (int vertex = 0; vertex < graph.order; vertex++) {
      parts[sides[vertex]][local[vertex]] = vertex;
    }
    // Without this bound, a graph that has no good cut would be peeled in a deep recursion.
    if (Math.min(counts[0], counts[1]) <= graph.order / 50) {
      orderLeaf(classes, offset);
      return;
    }
    int[] separator = members(IntArrays.pick(classes, parts[Bisection.SEPARATOR]));
    System.arraycopy(
        separator, 0, order, offset + graph.totalWeight - separator.length, separator.length);
    IntConsumer dissectSide =
        side -> {
          WeightedGraph piece = graph.side(parts[side], sides, local);
          int first =
              side == 0
                  ? offset
                  : offset + graph.totalWeight - separator.length - piece.totalWeight;
          dissect(piece, IntArrays.pick(classes, parts[side]), first, Hashing.mix(seed) + side);
        };
    if (graph.order >= PARALLEL_ORDER) {
      Parallel.forEach(2, dissectSide);
    } else {
      dissectSide.accept(0);
      dissectSide.accept(1);
    }
  }

  private void orderLeaf(int[] classes, int offset) {
    int[] vertices = members(classes);
    Subgraphs subgraphs =
        Objects.requireNonNullElseGet(workspaces.poll(), () -> new Subgraphs(pattern));
    SparsityPattern leaf = subgraphs.withBoundary(vertices);
    workspaces.add(subgraphs);
    System.arraycopy(
        IntArrays.pick(vertices, MinimumFill.approximate(leaf, vertices.length, 0)),
        0,
        order,
        offset,
        vertices.length);
  }

  private int[] members(int[] classes) {
    IntList vertices = new IntList(classes.length);
    for (int twin : classes) {
      for (int p = twins.start[twin]; p < twins.start[twin + 1]; p++) {
        vertices.add(twins.items[p]);
      }
    }
    return vertices.toArray();
  }
}
