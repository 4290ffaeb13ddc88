package org.chordal.tree;

import java.util.stream.IntStream;

/**
 * A clique forest by its sizes alone. Children come before their parents, and the new vertices of a
 * clique are those outside its separator.
 */
public sealed interface TreeShape permits CliqueTree, Supernodes {
  /** The number of cliques. */
  int cliqueCount();

  /** The parent of a clique, or -1 for a root. */
  int parent(int clique);

  /** The parent of each clique, as a new array. */
  default int[] parents() {
    return IntStream.range(0, cliqueCount()).map(this::parent).toArray();
  }

  /** The number of vertices that a clique shares with its parent. */
  int separatorSize(int clique);

  /** The number of vertices of a clique. */
  int cliqueSize(int clique);
}
