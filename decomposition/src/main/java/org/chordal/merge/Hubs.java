package org.chordal.merge;

import org.chordal.internal.collect.Hashing;
import org.chordal.internal.collect.IntArrays;
import org.chordal.tree.CliqueTree;

/**
 * The distinct separators of a clique tree, which stand for the reduced clique graph implicitly.
 *
 * <p>The cliques that hold a separator S form a subtree, which falls into parts when the edges
 * labelled S are cut. The graph's edges with label S join any two cliques of different parts. The
 * <em>hub</em> of S has one <em>port</em> for each part, attached to one of its cliques. Port k is
 * the one of the part topped by clique k, and port {@code cliqueCount + h} that of hub h's upper
 * part.
 */
final class Hubs {
  private final CliqueTree tree;
  private final int[] hubOfPort;
  // The last clique below each hub. Its parent is in the upper part, as no edge above has the
  // label.
  private final int[] lastBelow;
  private final long[] signatures;
  private int count;

  Hubs(CliqueTree tree) {
    int cliques = tree.cliqueCount();
    this.tree = tree;
    hubOfPort = IntArrays.filled(2 * cliques, -1);
    lastBelow = new int[cliques];
    signatures = new long[cliques];
    int[] table = IntArrays.filled(4 * Integer.highestOneBit(cliques | 1), -1);
    for (int k = cliques - 1; k >= 0; k--) {
      if (tree.parent(k) >= 0) {
        hubOfPort[k] = findOrAdd(k, table);
      }
    }
  }

  private int findOrAdd(int clique, int[] table) {
    int size = tree.separatorSize(clique);
    long hash = 0;
    long signature = 0;
    for (int i = 0; i < size; i++) {
      long scrambled = (tree.separatorVertex(clique, i) + 1) * 0x9E3779B97F4A7C15L;
      hash += scrambled ^ (scrambled >>> 29);
      signature |= 1L << (scrambled >>> 58);
    }
    int slot = (int) Hashing.mix(hash) & (table.length - 1);
    for (; table[slot] >= 0; slot = (slot + 1) & (table.length - 1)) {
      int hub = table[slot];
      if (signatures[hub] == signature
          && size(hub) == size
          && separatorWithin(clique, lastBelow[hub])) {
        return hub;
      }
    }
    table[slot] = count;
    lastBelow[count] = clique;
    signatures[count] = signature;
    hubOfPort[tree.cliqueCount() + count] = count;
    return count++;
  }

  int count() {
    return count;
  }

  int portCount() {
    return tree.cliqueCount() + count;
  }

  /** The hub of a port, or -1 for the unused port of a root. */
  int hubOf(int port) {
    return hubOfPort[port];
  }

  int cliqueOf(int port) {
    return port < tree.cliqueCount() ? port : tree.parent(lastBelow[port - tree.cliqueCount()]);
  }

  int size(int hub) {
    return tree.separatorSize(lastBelow[hub]);
  }

  boolean isStrictlyWithin(int hub, int other) {
    return (signatures[hub] & ~signatures[other]) == 0
        && size(hub) < size(other)
        && separatorWithin(lastBelow[hub], lastBelow[other]);
  }

  private boolean separatorWithin(int clique, int other) {
    int size = tree.separatorSize(clique);
    int spare = tree.separatorSize(other) - size;
    int skipped = 0;
    for (int i = 0; i < size; i++) {
      int vertex = tree.separatorVertex(clique, i);
      while (tree.separatorVertex(other, i + skipped) != vertex) {
        if (++skipped > spare) {
          return false;
        }
      }
    }
    return true;
  }
}
