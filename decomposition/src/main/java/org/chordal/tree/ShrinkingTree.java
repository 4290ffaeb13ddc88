package org.chordal.tree;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordal.internal.collect.DisjointSets;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.collect.IntList;

/**
 * A clique tree from which simplicial vertices are eliminated. A vertex is simplicial when one
 * clique alone holds it, so separators never change. A clique stops being maximal when it has
 * shrunk to its largest separator, and is then absorbed across that edge. Each clique keeps its
 * edges in a leftist heap by separator size.
 */
final class ShrinkingTree {
  private static final int NONE = -1;

  private final CliqueTree tree;
  private final int[] sizes;
  private final int[] holders;
  private final int[] firstSimplicial;
  private final int[] nextSimplicial;
  private final DisjointSets survivors;
  // The ends 2k and 2k + 1 of the edge above clique k.
  private final int[] heapOf;
  private final int[] left;
  private final int[] right;
  private final int[] rank;
  private final IntList order = new IntList();

  ShrinkingTree(CliqueTree tree) {
    int count = tree.cliqueCount();
    this.tree = tree;
    sizes = IntStream.range(0, count).map(tree::cliqueSize).toArray();
    holders = tree.holderCounts();
    firstSimplicial = IntArrays.filled(count, NONE);
    nextSimplicial = new int[tree.order()];
    survivors = new DisjointSets(count);
    heapOf = IntArrays.filled(count, NONE);
    left = IntArrays.filled(2 * count, NONE);
    right = IntArrays.filled(2 * count, NONE);
    rank = IntArrays.filled(2 * count, 1);
    for (int k = 0; k < count; k++) {
      if (tree.parent(k) >= 0) {
        heapOf[k] = meld(heapOf[k], 2 * k);
        heapOf[tree.parent(k)] = meld(heapOf[tree.parent(k)], 2 * k + 1);
      }
    }
    IntStream.range(0, holders.length)
        .filter(vertex -> holders[vertex] == 1)
        .forEach(vertex -> addSimplicial(tree.owner(vertex), vertex));
  }

  /** The vertices eliminated so far. */
  IntList order() {
    return order;
  }

  /** The distinct survivors of the given cliques that have a simplicial vertex. */
  int[] withSimplicial(int[] cliques) {
    return Arrays.stream(cliques)
        .map(survivors::find)
        .filter(this::hasSimplicial)
        .sorted()
        .distinct()
        .toArray();
  }

  boolean hasSimplicial(int clique) {
    return firstSimplicial[clique] != NONE;
  }

  int survivor(int clique) {
    return survivors.find(clique);
  }

  int size(int clique) {
    return sizes[clique];
  }

  void eliminateOne(int clique) {
    order.add(firstSimplicial[clique]);
    firstSimplicial[clique] = nextSimplicial[firstSimplicial[clique]];
    sizes[clique]--;
  }

  /** A neighbour that holds all that is left of the clique, or -1 if the clique is maximal. */
  int container(int clique) {
    while (heapOf[clique] != NONE) {
      int end = heapOf[clique];
      int other = survivors.find(end % 2 == 0 ? tree.parent(end / 2) : end / 2);
      if (other != clique) {
        return tree.separatorSize(end / 2) == sizes[clique] ? other : NONE;
      }
      heapOf[clique] = meld(left[end], right[end]);
    }
    return NONE;
  }

  void absorb(int container, int clique) {
    survivors.absorb(container, clique);
    heapOf[container] = meld(heapOf[container], heapOf[clique]);
    for (int vertex : tree.clique(clique)) {
      // A vertex that has been eliminated had one holder, and one that is left has at least these
      // two.
      if (holders[vertex] > 1 && --holders[vertex] == 1) {
        addSimplicial(container, vertex);
      }
    }
  }

  /** Absorbs each of the cliques that is no longer maximal, and so on upwards. */
  void restoreMaximality(int[] cliques) {
    for (int start : cliques) {
      for (int clique = survivors.find(start), container = container(clique);
          container != NONE;
          clique = container, container = container(clique)) {
        absorb(container, clique);
      }
    }
  }

  private void addSimplicial(int clique, int vertex) {
    nextSimplicial[vertex] = firstSimplicial[clique];
    firstSimplicial[clique] = vertex;
  }

  /** The right spine of a leftist heap is logarithmic, and so is this recursion. */
  private int meld(int a, int b) {
    if (a == NONE || b == NONE) {
      return Math.max(a, b);
    }
    int top = tree.separatorSize(a / 2) >= tree.separatorSize(b / 2) ? a : b;
    int melded = meld(right[top], a + b - top);
    boolean swap = left[top] == NONE || rank[left[top]] < rank[melded];
    right[top] = swap ? left[top] : melded;
    left[top] = swap ? melded : left[top];
    rank[top] = right[top] == NONE ? 1 : rank[right[top]] + 1;
    return top;
  }
}
