package org.chordal.ordering.internal;

import org.chordal.internal.collect.IntArrays;

/** Vertices in one doubly linked list for each degree; the latest of least degree comes first. */
final class DegreeBuckets implements PivotQueue {
  private static final int NONE = -1;

  private final int[] head;
  private final int[] next;
  private final int[] previous;
  private final int[] degreeOf;
  private int lowest;

  DegreeBuckets(int order) {
    head = IntArrays.filled(order + 1, NONE);
    next = new int[order];
    previous = new int[order];
    degreeOf = IntArrays.filled(order, NONE);
    lowest = order;
  }

  @Override
  public void offer(int variable, int degree, int inClique, int weight) {
    insert(variable, degree);
  }

  void insert(int vertex, int degree) {
    int first = head[degree];
    if (first != NONE) {
      previous[first] = vertex;
    }
    next[vertex] = first;
    previous[vertex] = NONE;
    head[degree] = vertex;
    degreeOf[vertex] = degree;
    lowest = Math.min(lowest, degree);
  }

  /** Lowers the degree of a vertex by one, if it is in the buckets. */
  void decrement(int vertex) {
    int degree = degreeOf[vertex];
    if (degree != NONE) {
      remove(vertex);
      insert(vertex, degree - 1);
    }
  }

  @Override
  public void remove(int vertex) {
    int degree = degreeOf[vertex];
    if (degree == NONE) {
      return;
    }
    int before = previous[vertex];
    int after = next[vertex];
    if (after != NONE) {
      previous[after] = before;
    }
    if (before != NONE) {
      next[before] = after;
    } else {
      head[degree] = after;
    }
    degreeOf[vertex] = NONE;
  }

  @Override
  public int poll() {
    while (head[lowest] == NONE) {
      lowest++;
    }
    int vertex = head[lowest];
    remove(vertex);
    return vertex;
  }
}
