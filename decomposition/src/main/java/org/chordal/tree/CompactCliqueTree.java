package org.chordal.tree;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.chordal.internal.collect.Groups;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.text.Words;

/**
 * A clique tree in which each clique leaves out the vertices of its children's separators (Pothen
 * and Sun, 1990). A vertex is then stored only at the lowest cliques that hold it, so a band takes
 * O(n) memory whatever its width.
 */
public final class CompactCliqueTree {
  private final int[] parents;
  private final int[] owner;
  private final Groups stored;

  private CompactCliqueTree(int[] parents, int[] owner, Groups stored) {
    this.parents = parents;
    this.owner = owner;
    this.stored = stored;
  }

  /** Compacts a tree, in time linear in its cliques. */
  public static CompactCliqueTree of(CliqueTree tree) {
    int[] parents = tree.parents();
    Groups children = Groups.byKey(parents, parents.length);
    int[] inheritedBy = IntArrays.filled(tree.order(), -1);
    int[] start = new int[parents.length + 1];
    IntList items = new IntList();
    for (int k = 0; k < parents.length; k++) {
      for (int child : children.get(k)) {
        for (int vertex : tree.separator(child)) {
          inheritedBy[vertex] = k;
        }
      }
      for (int vertex : tree.clique(k)) {
        if (inheritedBy[vertex] != k) {
          items.add(vertex);
        }
      }
      start[k + 1] = items.size();
    }
    return new CompactCliqueTree(
        parents,
        IntStream.range(0, tree.order()).map(tree::owner).toArray(),
        new Groups(start, items.toArray()));
  }

  /** The number of cliques. */
  public int cliqueCount() {
    return parents.length;
  }

  /** The length of all stored lists, to set against the sum of the clique sizes. */
  public int storedVertices() {
    return stored.items.length;
  }

  /**
   * Rebuilds one clique, in time linear in the cliques before it and in what its subtree stores.
   */
  public int[] clique(int clique) {
    boolean[] below = new boolean[clique + 1];
    BitSet vertices = new BitSet();
    for (int k = clique; k >= 0; k--) {
      below[k] = k == clique || (parents[k] >= 0 && parents[k] <= clique && below[parents[k]]);
      for (int p = stored.start[k]; below[k] && p < stored.start[k + 1]; p++) {
        vertices.set(stored.items[p], owner[stored.items[p]] >= clique);
      }
    }
    return vertices.stream().toArray();
  }

  /** Rebuilds all cliques, in time near the sum of their sizes. */
  public CliqueTree expand() {
    Groups children = Groups.byKey(parents, parents.length);
    int[][] cliques = new int[parents.length][];
    for (int k = 0; k < cliques.length; k++) {
      IntStream inherited =
          Arrays.stream(children.get(k))
              .flatMap(
                  child -> Arrays.stream(cliques[child]).filter(vertex -> owner[vertex] != child));
      cliques[k] =
          IntStream.concat(inherited, Arrays.stream(stored.get(k))).sorted().distinct().toArray();
    }
    return CliqueTree.of(owner.length, cliques, parents);
  }

  @Override
  public String toString() {
    return Words.count(cliqueCount(), "clique")
        + " stored as "
        + Words.count(storedVertices(), "number");
  }
}
