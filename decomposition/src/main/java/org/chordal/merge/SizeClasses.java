package org.chordal.merge;

import org.chordal.internal.collect.IntArrays;

/**
 * The candidate ports of each hub, classed by the size of their cliques. A weight sees only sizes,
 * so the first two ports of a class speak for all of it.
 */
final class SizeClasses {
  static final int NONE = -1;

  private final int[] firstLeader;
  private final int[] nextLeader;
  private final int[] nextInClass;
  private final int[] previousInClass;
  // Zero for a port that is no candidate.
  private final int[] sizeOf;

  SizeClasses(int hubCount, int portCount) {
    firstLeader = IntArrays.filled(hubCount, NONE);
    nextLeader = new int[portCount];
    nextInClass = new int[portCount];
    previousInClass = new int[portCount];
    sizeOf = new int[portCount];
  }

  int firstLeader(int hub) {
    return firstLeader[hub];
  }

  int nextLeader(int leader) {
    return nextLeader[leader];
  }

  int nextInClass(int port) {
    return nextInClass[port];
  }

  int sizeOf(int port) {
    return sizeOf[port];
  }

  boolean contains(int port) {
    return sizeOf[port] > 0;
  }

  void add(int hub, int port, int size) {
    int leader = firstLeader[hub];
    while (leader != NONE && sizeOf[leader] != size) {
      leader = nextLeader[leader];
    }
    sizeOf[port] = size;
    previousInClass[port] = leader;
    if (leader == NONE) {
      nextInClass[port] = NONE;
      nextLeader[port] = firstLeader[hub];
      firstLeader[hub] = port;
      return;
    }
    int after = nextInClass[leader];
    nextInClass[port] = after;
    nextInClass[leader] = port;
    if (after != NONE) {
      previousInClass[after] = port;
    }
  }

  void remove(int hub, int port) {
    int before = previousInClass[port];
    int after = nextInClass[port];
    sizeOf[port] = 0;
    if (after != NONE) {
      previousInClass[after] = before;
    }
    if (before != NONE) {
      nextInClass[before] = after;
      return;
    }
    int successor = nextLeader[port];
    if (after != NONE) {
      nextLeader[after] = successor;
      successor = after;
    }
    if (firstLeader[hub] == port) {
      firstLeader[hub] = successor;
      return;
    }
    int leader = firstLeader[hub];
    while (nextLeader[leader] != port) {
      leader = nextLeader[leader];
    }
    nextLeader[leader] = successor;
  }
}
