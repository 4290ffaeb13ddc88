package org.chordal.ordering.internal;

import java.util.Arrays;
import org.chordal.internal.collect.Hashing;
import org.chordal.internal.collect.IndexedHeap;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.pattern.SparsityPattern;
import org.jspecify.annotations.Nullable;

/**
 * Always eliminates a vertex that adds the fewest edges (Tinney and Walker, 1967).
 *
 * <p>The exact form keeps the graph as a bit matrix and each vertex's count of missing edges up to
 * date (Wing and Huang, 1975): a new edge costs one pass over two rows and one step for each common
 * neighbour. It takes n^2 / 8 bytes.
 */
public final class MinimumFill {
  /** The bit matrix then takes 50 MB. */
  public static final int LARGEST_EXACT_ORDER = 20_000;

  private static final long EXACT_WORK = 4_000_000_000L;

  private final long[][] rows;
  private final int[] degree;
  private final long[] missing;
  private final long[] changed;
  private final IndexedHeap queue;
  private final long seed;
  private final double noise;
  private long work;

  /**
   * Each vertex's count is inflated by its own random share of {@code noise}; 0 is the exact rule.
   */
  public MinimumFill(SparsityPattern pattern, long seed, double noise) {
    int n = pattern.order();
    this.seed = Hashing.mix(seed);
    this.noise = noise;
    changed = new long[(n + 63) / 64];
    rows = new long[n][changed.length];
    degree = new int[n];
    missing = new long[n];
    queue = new IndexedHeap(n);
    for (int vertex = 0; vertex < n; vertex++) {
      degree[vertex] = pattern.degree(vertex);
      for (int neighbor : pattern.neighbors(vertex)) {
        rows[vertex][neighbor >> 6] |= 1L << neighbor;
      }
    }
    for (int vertex = 0; vertex < n; vertex++) {
      Interruption.check(vertex);
      for (int neighbor : pattern.neighbors(vertex)) {
        int common = neighbor > vertex ? commonCount(rows[vertex], rows[neighbor]) : -1;
        if (common >= 0) {
          missing[vertex] += degree[vertex] - 1 - common;
          missing[neighbor] += degree[neighbor] - 1 - common;
        }
      }
      missing[vertex] /= 2;
      enqueue(vertex);
    }
    work = (n + (long) pattern.edgeCount()) * changed.length;
  }

  /**
   * Exact if the graph's size and fill allow it within a few seconds, and otherwise approximate.
   */
  public static int[] order(SparsityPattern pattern, long seed) {
    int[] exact =
        pattern.order() <= LARGEST_EXACT_ORDER
            ? new MinimumFill(pattern, seed, 0).run(EXACT_WORK)
            : null;
    return exact != null ? exact : approximate(pattern, pattern.order(), seed);
  }

  /**
   * Orders the vertices below {@code pivotCount} on the quotient graph, at about the cost of AMD.
   */
  public static int[] approximate(SparsityPattern pattern, int pivotCount, long seed) {
    return new QuotientGraph(
            pattern,
            IntArrays.filled(pattern.order(), 1),
            pivotCount,
            new ApproximateFillQueue(pattern.order(), seed),
            false)
        .eliminateAll();
  }

  /** The order, or null if it takes more than this many steps. */
  public int @Nullable [] run(long workLimit) {
    int[] order = new int[rows.length];
    for (int step = 0; step < order.length; step++) {
      Interruption.check();
      if (work > workLimit) {
        return null;
      }
      order[step] = queue.poll();
      // Once the rest is one clique, it goes in any order.
      if (missing[order[step]] > 0 || degree[order[step]] < order.length - 1 - step) {
        eliminate(order[step]);
      } else {
        while (!queue.isEmpty()) {
          order[++step] = queue.poll();
        }
      }
    }
    return order;
  }

  /** The steps taken so far. */
  public long work() {
    return work;
  }

  private void eliminate(int pivot) {
    long[] around = rows[pivot];
    for (int first = nextBit(around, 0);
        first >= 0 && missing[pivot] > 0;
        first = nextBit(around, first + 1)) {
      for (int word = first >> 6; word < around.length; word++) {
        long strangers =
            around[word] & ~rows[first][word] & (word == first >> 6 ? -2L << first : -1L);
        for (; strangers != 0; strangers &= strangers - 1) {
          connect(first, 64 * word + Long.numberOfTrailingZeros(strangers));
        }
      }
    }
    for (int vertex = nextBit(around, 0); vertex >= 0; vertex = nextBit(around, vertex + 1)) {
      missing[vertex] -= degree[vertex]-- - degree[pivot];
      rows[vertex][pivot >> 6] &= ~(1L << pivot);
      changed[vertex >> 6] |= 1L << vertex;
    }
    changed[pivot >> 6] &= ~(1L << pivot);
    for (int vertex = nextBit(changed, 0); vertex >= 0; vertex = nextBit(changed, vertex + 1)) {
      enqueue(vertex);
      work += 20;
    }
    Arrays.fill(changed, 0);
    work += 3L * changed.length;
  }

  private void connect(int first, int second) {
    long[] a = rows[first];
    long[] b = rows[second];
    int common = 0;
    for (int word = 0; word < a.length; word++) {
      long both = a[word] & b[word];
      if (both != 0) {
        changed[word] |= both;
        common += Long.bitCount(both);
        for (; both != 0; both &= both - 1) {
          missing[64 * word + Long.numberOfTrailingZeros(both)]--;
        }
      }
    }
    missing[first] += degree[first]++ - common;
    missing[second] += degree[second]++ - common;
    a[second >> 6] |= 1L << second;
    b[first >> 6] |= 1L << first;
    work += a.length + 2L * common;
  }

  private void enqueue(int vertex) {
    double chance = Hashing.fraction(seed + vertex);
    queue.put(vertex, missing[vertex] * (1 + noise * chance) + chance);
  }

  private static int commonCount(long[] a, long[] b) {
    int count = 0;
    for (int word = 0; word < a.length; word++) {
      count += Long.bitCount(a[word] & b[word]);
    }
    return count;
  }

  private static int nextBit(long[] bits, int from) {
    for (int word = from >> 6; word < bits.length; word++) {
      long rest = word == from >> 6 ? bits[word] & (-1L << from) : bits[word];
      if (rest != 0) {
        return 64 * word + Long.numberOfTrailingZeros(rest);
      }
    }
    return -1;
  }
}
