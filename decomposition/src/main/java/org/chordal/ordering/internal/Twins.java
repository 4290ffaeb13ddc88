package org.chordal.ordering.internal;

import java.util.Arrays;
import org.chordal.internal.collect.Groups;
import org.chordal.internal.collect.Hashing;
import org.chordal.internal.collect.IntArrays;
import org.chordal.pattern.SparsityPattern;

/**
 * Classes of indistinguishable vertices: those that are adjacent and have the same other
 * neighbours.
 */
final class Twins {
  private Twins() {}

  /** Compares only neighbours whose closed neighbourhoods hash alike, in expected linear time. */
  static Groups of(SparsityPattern pattern) {
    int n = pattern.order();
    long[] hash = new long[n];
    for (int vertex = 0; vertex < n; vertex++) {
      long key = Hashing.mix(vertex);
      hash[vertex] += key;
      for (int p = pattern.rowStart(vertex); p < pattern.rowStart(vertex + 1); p++) {
        hash[pattern.neighborAt(p)] += key;
      }
    }
    int[] classOf = IntArrays.filled(n, -1);
    int count = 0;
    for (int vertex = 0; vertex < n; vertex++) {
      if (classOf[vertex] >= 0) {
        continue;
      }
      classOf[vertex] = count;
      for (int p = pattern.rowStart(vertex); p < pattern.rowStart(vertex + 1); p++) {
        int other = pattern.neighborAt(p);
        if (hash[other] == hash[vertex] && areTwins(pattern, vertex, other)) {
          classOf[other] = count;
        }
      }
      count++;
    }
    return Groups.byKey(classOf, count);
  }

  private static boolean areTwins(SparsityPattern pattern, int vertex, int other) {
    return pattern.degree(vertex) == pattern.degree(other)
        && Arrays.stream(pattern.neighbors(vertex))
            .allMatch(neighbor -> pattern.contains(other, neighbor));
  }
}
