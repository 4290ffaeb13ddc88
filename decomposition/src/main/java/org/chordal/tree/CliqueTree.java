package org.chordal.tree;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.chordal.internal.collect.Groups;
import org.chordal.internal.collect.IntArrays;
import org.chordal.pattern.SparsityPattern;

/**
 * The maximal cliques of a chordal pattern, as an immutable rooted forest in which the cliques that
 * hold any one vertex are connected (the running intersection property).
 *
 * <p>Children come before their parents. A clique consists of its <em>separator</em>, which it
 * shares with its parent, and its <em>new vertices</em>, which no later clique holds. Vertices are
 * listed ascending, in the caller's numbering.
 */
public final class CliqueTree implements TreeShape {
  private final int[] parents;
  private final int[] owner;
  private final Groups separators;
  private final Groups newVertices;

  CliqueTree(int[] parents, int[] owner, Groups separators) {
    this.parents = parents;
    this.owner = owner;
    this.separators = separators;
    this.newVertices = Groups.byKey(owner, parents.length);
  }

  /** One clique that holds every vertex. */
  public static CliqueTree complete(int order) {
    int count = Math.min(order, 1);
    return new CliqueTree(
        IntArrays.filled(count, -1), new int[order], new Groups(new int[count + 1], new int[0]));
  }

  /**
   * The tree with exactly these cliques and parents, children first and -1 for a root.
   *
   * @throws IllegalArgumentException naming the clique or vertex that makes it no clique tree
   */
  public static CliqueTree of(int order, int[][] cliques, int[] parents) {
    return TreeAssembly.fromParents(order, cliques, parents.clone());
  }

  /**
   * A tree for the given cliques, which come in any order. Those inside others are dropped.
   *
   * @throws IllegalArgumentException if they miss a vertex, or no clique tree has them
   */
  public static CliqueTree of(int order, int[][] cliques) {
    return JoinTree.of(order, TreeAssembly.sortedCliques(order, cliques));
  }

  /**
   * The tree of a chordal pattern, straight from its adjacency lists in linear time.
   *
   * @throws IllegalArgumentException if the pattern is not chordal
   */
  public static CliqueTree of(SparsityPattern chordal) {
    return AdjacencyTree.of(chordal);
  }

  /** The number of vertices. */
  public int order() {
    return owner.length;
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
    return separators.size(clique);
  }

  @Override
  public int cliqueSize(int clique) {
    return separators.size(clique) + newVertices.size(clique);
  }

  /** The vertices of a clique. */
  public int[] clique(int clique) {
    int[] vertices = new int[cliqueSize(clique)];
    int shared = separators.start[clique];
    int fresh = newVertices.start[clique];
    for (int i = 0; i < vertices.length; i++) {
      boolean takeShared =
          fresh == newVertices.start[clique + 1]
              || (shared < separators.start[clique + 1]
                  && separators.items[shared] < newVertices.items[fresh]);
      vertices[i] = takeShared ? separators.items[shared++] : newVertices.items[fresh++];
    }
    return vertices;
  }

  /** The vertices that a clique shares with its parent. */
  public int[] separator(int clique) {
    return separators.get(clique);
  }

  /** {@code separator(clique)[index]}, without allocating. */
  public int separatorVertex(int clique, int index) {
    return separators
        .items[separators.start[clique] + Objects.checkIndex(index, separatorSize(clique))];
  }

  /** The vertices of a clique outside its separator. */
  public int[] newVertices(int clique) {
    return newVertices.get(clique);
  }

  /** The clique in which a vertex is new: the last that holds it. */
  public int owner(int vertex) {
    return owner[vertex];
  }

  /** The last clique that holds both vertices, or -1 if none does. */
  public int cliqueOf(int row, int column) {
    int clique = Math.min(owner[row], owner[column]);
    return contains(clique, row) && contains(clique, column) ? clique : -1;
  }

  /** Whether a clique holds a vertex. */
  public boolean contains(int clique, int vertex) {
    return owner[vertex] == clique || search(separators, clique, vertex) >= 0;
  }

  /** The index of a vertex in {@link #clique}, or -1 if it is not there. */
  public int indexIn(int clique, int vertex) {
    if (cliqueSize(clique) == order()) {
      return vertex >= 0 && vertex < order() ? vertex : -1;
    }
    int shared = search(separators, clique, vertex);
    int fresh = search(newVertices, clique, vertex);
    if (shared < 0 && fresh < 0) {
      return -1;
    }
    return (shared < 0 ? ~shared : shared)
        - separators.start[clique]
        + (fresh < 0 ? ~fresh : fresh)
        - newVertices.start[clique];
  }

  private static int search(Groups lists, int clique, int vertex) {
    return Arrays.binarySearch(lists.items, lists.start[clique], lists.start[clique + 1], vertex);
  }

  /** An elimination order that causes no fill on {@link #pattern()}. */
  public int[] eliminationOrder() {
    return newVertices.items.clone();
  }

  /** Among the orders without fill, one with the lowest elimination tree (Jess and Kees, 1982). */
  public int[] shortestEliminationOrder() {
    return ShortestElimination.order(this);
  }

  /** The same cliques, renumbered so that the given one is a root and comes last. */
  public CliqueTree rootedAt(int clique) {
    return TreeAssembly.rootedAt(this, Objects.checkIndex(clique, cliqueCount()));
  }

  /** The vertices whose neighbours form a clique: those in one clique alone. */
  public int[] simplicialVertices() {
    int[] holders = holderCounts();
    return IntStream.range(0, order()).filter(vertex -> holders[vertex] == 1).toArray();
  }

  int[] holderCounts() {
    int[] holders = IntArrays.filled(order(), 1);
    for (int vertex : separators.items) {
      holders[vertex]++;
    }
    return holders;
  }

  /** The minimal vertex separators within the components, each once. */
  public List<int[]> minimalSeparators() {
    return IntStream.range(0, cliqueCount())
        .filter(k -> parents[k] >= 0)
        .mapToObj(k -> IntBuffer.wrap(separator(k)))
        .distinct()
        .map(IntBuffer::array)
        .toList();
  }

  /** The chordal pattern that the cliques cover. */
  public SparsityPattern pattern() {
    SparsityPattern.Builder builder = SparsityPattern.builder(order());
    for (int k = 0; k < cliqueCount(); k++) {
      int[] clique = clique(k);
      for (int vertex : newVertices(k)) {
        for (int other : clique) {
          if (owner[other] != k || other < vertex) {
            builder.add(vertex, other);
          }
        }
      }
    }
    return builder.build();
  }

  /**
   * Replaces each group of cliques by its union. A group must be connected in this tree, or in
   * another tree on the same cliques.
   *
   * @param groups a label from 0 to {@code cliqueCount() - 1} for each clique
   */
  public CliqueTree merge(int[] groups) {
    return TreeAssembly.merge(this, groups);
  }

  /** The size of the largest clique. */
  public int largestClique() {
    int largest = 0;
    for (int k = 0; k < cliqueCount(); k++) {
      largest = Math.max(largest, cliqueSize(k));
    }
    return largest;
  }

  /** The sum of the cubes of the clique sizes: the work of one eigendecomposition of each. */
  public double cubicCost() {
    double cost = 0;
    for (int k = 0; k < cliqueCount(); k++) {
      double size = cliqueSize(k);
      cost += size * size * size;
    }
    return cost;
  }

  /** The entries in the separators' upper triangles: a split problem has a variable for each. */
  public long overlapEntries() {
    long entries = 0;
    for (int k = 0; k < cliqueCount(); k++) {
      entries += separatorSize(k) * (separatorSize(k) + 1L) / 2;
    }
    return entries;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%d %s on %d vertices, the largest of %d, with %d overlap entries",
        cliqueCount(),
        cliqueCount() == 1 ? "clique" : "cliques",
        order(),
        largestClique(),
        overlapEntries());
  }
}
