package org.chordal.ordering.internal;

import java.util.List;
import org.chordal.internal.collect.Groups;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.collect.IntList;
import org.chordal.pattern.SparsityPattern;

/** Pieces of a pattern. An instance keeps a workspace of the pattern's order, for one thread. */
public final class Subgraphs {
  private final SparsityPattern pattern;
  private final int[] local;

  public Subgraphs(SparsityPattern pattern) {
    this.pattern = pattern;
    local = IntArrays.filled(pattern.order(), -1);
  }

  /** The connected components, each ascending. */
  public static Groups components(SparsityPattern pattern) {
    int[] component = IntArrays.filled(pattern.order(), -1);
    IntList stack = new IntList();
    int count = 0;
    for (int root = 0; root < component.length; root++) {
      if (component[root] >= 0) {
        continue;
      }
      component[root] = count;
      stack.add(root);
      while (!stack.isEmpty()) {
        int vertex = stack.removeLast();
        for (int p = pattern.rowStart(vertex); p < pattern.rowStart(vertex + 1); p++) {
          if (component[pattern.neighborAt(p)] < 0) {
            component[pattern.neighborAt(p)] = count;
            stack.add(pattern.neighborAt(p));
          }
        }
      }
      count++;
    }
    return Groups.byKey(component, count);
  }

  /** The subgraph on distinct vertices, numbered as listed. */
  public SparsityPattern induced(int[] vertices) {
    return withCliques(vertices, List.of());
  }

  /** The subgraph on the vertices, in which each of the given subsets is made a clique. */
  public SparsityPattern withCliques(int[] vertices, List<int[]> cliques) {
    number(vertices);
    SparsityPattern.Builder builder = SparsityPattern.builder(vertices.length);
    for (int i = 0; i < vertices.length; i++) {
      addEdgesToLater(builder, vertices, i);
    }
    for (int[] clique : cliques) {
      for (int i = 0; i < clique.length; i++) {
        for (int j = 0; j < i; j++) {
          builder.add(local[clique[i]], local[clique[j]]);
        }
      }
    }
    forget(vertices);
    return builder.build();
  }

  /** The edges that touch the vertices. They are numbered as listed, and their boundary follows. */
  SparsityPattern withBoundary(int[] vertices) {
    number(vertices);
    IntList all = new IntList(2 * vertices.length);
    all.addAll(vertices);
    for (int vertex : vertices) {
      for (int p = pattern.rowStart(vertex); p < pattern.rowStart(vertex + 1); p++) {
        if (local[pattern.neighborAt(p)] < 0) {
          local[pattern.neighborAt(p)] = all.size();
          all.add(pattern.neighborAt(p));
        }
      }
    }
    int[] members = all.toArray();
    SparsityPattern.Builder builder = SparsityPattern.builder(members.length);
    for (int i = 0; i < vertices.length; i++) {
      addEdgesToLater(builder, members, i);
    }
    forget(members);
    return builder.build();
  }

  private void addEdgesToLater(SparsityPattern.Builder builder, int[] vertices, int i) {
    int vertex = vertices[i];
    // A hub lies in many small subgraphs, and must not be scanned for each.
    if (pattern.degree(vertex) > 8L * vertices.length) {
      for (int j = i + 1; j < vertices.length; j++) {
        builder.add(i, pattern.contains(vertex, vertices[j]) ? j : i);
      }
      return;
    }
    for (int p = pattern.rowStart(vertex); p < pattern.rowStart(vertex + 1); p++) {
      int j = local[pattern.neighborAt(p)];
      if (j > i) {
        builder.add(i, j);
      }
    }
  }

  private void number(int[] vertices) {
    for (int i = 0; i < vertices.length; i++) {
      local[vertices[i]] = i;
    }
  }

  private void forget(int[] vertices) {
    for (int vertex : vertices) {
      local[vertex] = -1;
    }
  }
}
