package org.chordal.ordering.internal;

import org.chordal.internal.collect.Capacity;
import org.chordal.pattern.SparsityPattern;

/** One list for each node, all in one array that is compacted when its free tail runs out. */
final class AdjacencyPool {
  final int[] slots;
  final int[] start;
  final int[] length;
  int end;

  /** Room for the pattern's lists and for one more list of any length. */
  AdjacencyPool(SparsityPattern pattern) {
    int n = pattern.order();
    end = pattern.rowStart(n);
    slots = new int[Capacity.checked(end + end / 5L + 2L * n, "the quotient graph")];
    start = new int[n];
    length = new int[n];
    for (int p = 0; p < end; p++) {
      slots[p] = pattern.neighborAt(p);
    }
    for (int node = 0; node < n; node++) {
      start[node] = pattern.rowStart(node);
      length[node] = pattern.degree(node);
    }
  }

  /** Elimination never lengthens the live lists in total, so compacting always frees enough. */
  void reserve(int room) {
    if (slots.length - end >= room) {
      return;
    }
    // Each list's first slot is lent to a negative tag, by which one sweep finds the owners.
    for (int node = 0; node < start.length; node++) {
      if (length[node] > 0) {
        int first = start[node];
        start[node] = slots[first];
        slots[first] = ~node;
      }
    }
    int write = 0;
    int read = 0;
    while (read < end) {
      if (slots[read] >= 0) {
        read++;
        continue;
      }
      int node = ~slots[read];
      slots[read] = start[node];
      start[node] = write;
      for (int k = length[node]; k > 0; k--) {
        slots[write++] = slots[read++];
      }
    }
    end = write;
  }
}
