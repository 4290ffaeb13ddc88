package org.chordal.ordering.internal;

import org.chordal.internal.concurrent.Interruption;
import org.chordal.pattern.SparsityPattern;

/**
 * Maximum cardinality search: always visit the vertex with the most visited neighbours, and
 * eliminate in reverse. Linear time (Tarjan and Yannakakis, 1984).
 */
public final class CardinalitySearch {
  private CardinalitySearch() {}

  public static int[] order(SparsityPattern pattern) {
    int n = pattern.order();
    // Keyed by n minus the visited neighbours, so that the least key is the next to visit.
    DegreeBuckets unvisited = new DegreeBuckets(n);
    for (int vertex = 0; vertex < n; vertex++) {
      unvisited.insert(vertex, n);
    }
    int[] order = new int[n];
    for (int step = n - 1; step >= 0; step--) {
      Interruption.check(step);
      int vertex = unvisited.poll();
      order[step] = vertex;
      for (int p = pattern.rowStart(vertex); p < pattern.rowStart(vertex + 1); p++) {
        unvisited.decrement(pattern.neighborAt(p));
      }
    }
    return order;
  }
}
