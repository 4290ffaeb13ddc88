package org.chordal.ordering.internal;

import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.concurrent.Interruption;

/**
 * Finds a small vertex separator on a hierarchy of graphs (Karypis and Kumar, 1998): contract heavy
 * edges until the graph is tiny, cut it, and refine the cut on the way back. Linear time.
 */
final class MultilevelSeparator {
  private static final int COARSEST_ORDER = 60;
  private static final int SEEDS = 4;
  private static final int RETRIED_ORDER = 2000;
  private static final int RETRIES = 4;
  private static final int RETRY_SHRINKAGE = 20;
  private static final int SHUFFLE_WINDOW = 1024;

  private final SplittableRandom random;
  private final double largestShare;
  private final Bisection.Workspace work;

  private MultilevelSeparator(int order, long seed, double largestShare) {
    random = new SplittableRandom(seed);
    this.largestShare = largestShare;
    work = new Bisection.Workspace(order);
  }

  /** The side of each vertex. Neither side outweighs the given share of the graph by choice. */
  static byte[] of(WeightedGraph graph, long seed, double largestShare) {
    MultilevelSeparator search = new MultilevelSeparator(graph.order, seed, largestShare);
    // The shape of a cut is settled on the coarse levels, where trying again is cheap.
    return (graph.order < RETRIED_ORDER
            ? search.cut(graph)
            : search.through(
                graph,
                graph.order / RETRY_SHRINKAGE,
                coarse -> best(RETRIES, () -> search.cut(coarse))))
        .sides;
  }

  private Bisection cut(WeightedGraph graph) {
    return through(graph, COARSEST_ORDER, coarsest -> best(SEEDS, () -> grow(coarsest)));
  }

  private static Bisection best(int tries, Supplier<Bisection> attempt) {
    Bisection best = attempt.get();
    for (int i = 1; i < tries; i++) {
      Bisection other = attempt.get();
      best = other.cost() < best.cost() ? other : best;
    }
    return best;
  }

  /** Each level is smaller by a fixed factor, so the recursion is logarithmic. */
  private Bisection through(
      WeightedGraph graph, int targetOrder, Function<WeightedGraph, Bisection> cutCoarsest) {
    Interruption.check();
    if (graph.order <= targetOrder) {
      return cutCoarsest.apply(graph);
    }
    int[] coarseOf = new int[graph.order];
    WeightedGraph coarse =
        graph.contract(match(graph, 2 + (int) (1.5 * graph.totalWeight / targetOrder)), coarseOf);
    byte[] coarseSides =
        (coarse.order > 0.9 * graph.order
                ? cutCoarsest.apply(coarse)
                : through(coarse, targetOrder, cutCoarsest))
            .sides;
    byte[] sides = new byte[graph.order];
    for (int vertex = 0; vertex < sides.length; vertex++) {
      sides[vertex] = coarseSides[coarseOf[vertex]];
    }
    return refined(graph, sides);
  }

  private Bisection refined(WeightedGraph graph, byte[] sides) {
    Bisection bisection = new Bisection(graph, sides, largestShare);
    bisection.refine(work);
    return bisection;
  }

  /** Pairs each vertex with the free neighbour to which it is tied most strongly. */
  private int[] match(WeightedGraph graph, int heaviestPair) {
    int[] mate = IntArrays.filled(graph.order, -1);
    for (int vertex : locallyShuffled(graph.order)) {
      if (mate[vertex] >= 0) {
        continue;
      }
      int chosen = vertex;
      int chosenTie = 0;
      int room = heaviestPair - graph.vertexWeight[vertex];
      int first = graph.start[vertex];
      int degree = graph.start[vertex + 1] - first;
      // Starting anywhere keeps ties from favouring one direction of a mesh.
      for (int i = 0, offset = below(degree);
          i < degree;
          i++, offset = offset + 1 == degree ? 0 : offset + 1) {
        int p = first + offset;
        int other = graph.adjacent[p];
        if (mate[other] < 0
            && graph.edgeWeight(p) > chosenTie
            && graph.vertexWeight[other] <= room) {
          chosen = other;
          chosenTie = graph.edgeWeight(p);
        }
      }
      mate[vertex] = chosen;
      mate[chosen] = vertex;
    }
    return mate;
  }

  /** Random enough to vary the matching, and local enough to stay in the cache. */
  private int[] locallyShuffled(int count) {
    int[] order = new int[count];

    for (int i = 0; i < count; i++) {
      int j = i - below(i % SHUFFLE_WINDOW + 1);
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }

  /** Grows one side breadth first from a random vertex; its frontier is the separator. */
  private Bisection grow(WeightedGraph graph) {
    byte[] sides = new byte[graph.order];
    int[] queue = new int[graph.order];
    int tail = 0;
    int restart = below(graph.order);
    long grown = 0;
    long reached = 0;
    for (int head = 0; head < graph.order && grown + reached < graph.totalWeight; head++) {
      if (head == tail) {
        while (sides[restart] != 0) {
          restart = (restart + 1) % graph.order;
        }
        queue[tail++] = restart;
        reached += graph.vertexWeight[restart];
      }
      int vertex = queue[head];
      sides[vertex] = 1;
      grown += graph.vertexWeight[vertex];
      for (int p = graph.start[vertex]; p < graph.start[vertex + 1]; p++) {
        if (sides[graph.adjacent[p]] == 0) {
          sides[graph.adjacent[p]] = Bisection.SEPARATOR;
          queue[tail++] = graph.adjacent[p];
          reached += graph.vertexWeight[graph.adjacent[p]];
        }
      }
    }
    return refined(graph, sides);
  }

  private int below(int bound) {
    return (int) (((random.nextInt() & 0xFFFFFFFFL) * bound) >>> 32);
  }
}
