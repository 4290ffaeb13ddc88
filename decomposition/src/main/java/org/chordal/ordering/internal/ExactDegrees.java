package org.chordal.ordering.internal;

/** Counts the neighbours of a variable in a quotient graph, each once. */
final class ExactDegrees {
  private final AdjacencyPool pool;
  private final int[] weight;
  private final long[] seenAt;
  private long now;

  ExactDegrees(AdjacencyPool pool, int[] weight) {
    this.pool = pool;
    this.weight = weight;
    seenAt = new long[weight.length];
  }

  /** The external degree of a variable whose list starts with {@code elements} elements. */
  int of(int variable, int elements) {
    seenAt[variable] = ++now;
    int list = pool.start[variable];
    int degree = unseenWeight(list + elements, list + pool.length[variable]);
    for (int p = list; p < list + elements; p++) {
      int element = pool.slots[p];
      degree += unseenWeight(pool.start[element], pool.start[element] + pool.length[element]);
    }
    return degree;
  }

  private int unseenWeight(int from, int to) {
    int total = 0;
    for (int p = from; p < to; p++) {
      int variable = pool.slots[p];
      if (seenAt[variable] != now) {
        seenAt[variable] = now;
        total += Math.abs(weight[variable]);
      }
    }
    return total;
  }
}
