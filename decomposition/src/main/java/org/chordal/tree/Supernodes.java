package org.chordal.tree;

import org.chordal.internal.collect.Groups;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.pattern.SparsityPattern;

/**
 * The maximal cliques of a chordal extension, known by their sizes and their new vertices.
 *
 * <p>By Pothen and Sun's degree test (1990), a column's clique is not maximal exactly when a child
 * in the elimination tree has one more nonzero. The column then joins that child's supernode. O(n).
 */
final class Supernodes implements TreeShape {
  final int[] owner;
  final int[] parents;
  private final int[] sizes;
  private final int[] separatorSizes;

  Supernodes(EliminationTree tree, int[] order) {
    int n = order.length;
    int[] parent = tree.parent();
    int[] counts = tree.counts();
    int[] continued = IntArrays.filled(n, -1);
    int count = n;
    for (int step = 0; step < n; step++) {
      int up = parent[step];
      if (up >= 0 && counts[step] == counts[up] + 1) {
        count -= continued[up] < 0 ? 1 : 0;
        continued[up] = step;
      }
    }
    owner = new int[n];
    parents = new int[count];
    sizes = new int[count];
    separatorSizes = new int[count];
    // Numbered downwards from the roots, so each parent is numbered before its children.
    for (int k = n - 1; k >= 0; k--) {
      int step = tree.postorder()[k];
      int up = parent[step];
      int above = up < 0 ? -1 : owner[order[up]];
      int clique = up >= 0 && continued[up] == step ? above : --count;
      if (clique != above) {
        parents[clique] = above;
        separatorSizes[clique] = counts[step] - 1;
      }
      owner[order[step]] = clique;
      sizes[clique] = counts[step];
    }
  }

  @Override
  public int cliqueCount() {
    return parents.length;
  }

  @Override
  public int parent(int clique) {
    return parents[clique];
  }

  @Override
  public int separatorSize(int clique) {
    return separatorSizes[clique];
  }

  @Override
  public int cliqueSize(int clique) {
    return sizes[clique];
  }

  /**
   * Lists the separators, in time linear in the pattern and in their sizes. A vertex lies in those
   * on the paths from its neighbours' cliques up to its own, and taking vertices in turn sorts
   * them.
   */
  Groups separators(SparsityPattern pattern) {
    int[] start = new int[parents.length + 1];
    System.arraycopy(separatorSizes, 0, start, 1, parents.length);
    IntArrays.accumulate(start);
    int[] items = new int[start[parents.length]];
    int[] next = start.clone();
    int[] latest = IntArrays.filled(parents.length, -1);
    for (int vertex = 0; vertex < owner.length; vertex++) {
      Interruption.check(vertex);
      int top = owner[vertex];
      for (int p = pattern.rowStart(vertex), end = pattern.rowStart(vertex + 1); p < end; p++) {
        for (int k = owner[pattern.neighborAt(p)]; k < top && latest[k] != vertex; k = parents[k]) {
          latest[k] = vertex;
          items[next[k]++] = vertex;
        }
      }
    }
    return new Groups(start, items);
  }
}
