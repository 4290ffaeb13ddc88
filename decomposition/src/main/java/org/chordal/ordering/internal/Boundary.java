package org.chordal.ordering.internal;

import java.util.Arrays;
import org.chordal.internal.collect.Hashing;
import org.chordal.internal.collect.IntList;

/**
 * The remaining vertices next to one component of eliminated ones: a hash set that sheds the dead
 * lazily.
 */
final class Boundary {
  private final boolean[] eliminated;
  private IntList members = new IntList(4);
  private int[] table = new int[8];

  Boundary(boolean[] eliminated) {
    this.eliminated = eliminated;
  }

  /** The members, some of which may have been eliminated since. */
  IntList members() {
    return members;
  }

  void add(int vertex) {
    if (eliminated[vertex]) {
      return;
    }
    int slot = (int) Hashing.mix(vertex) & (table.length - 1);
    for (; table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
      if (table[slot] == vertex + 1) {
        return;
      }
    }
    table[slot] = vertex + 1;
    members.add(vertex);
    if (2 * members.size() > table.length) {
      purge();
    }
  }

  /** Drops the eliminated members, in time linear in the list. */
  void purge() {
    int[] alive = Arrays.stream(members.toArray()).filter(vertex -> !eliminated[vertex]).toArray();
    members = new IntList(alive.length);
    table = new int[8 * Integer.highestOneBit(alive.length | 1)];
    for (int vertex : alive) {
      add(vertex);
    }
  }
}
