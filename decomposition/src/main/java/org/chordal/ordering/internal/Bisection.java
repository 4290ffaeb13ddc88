package org.chordal.ordering.internal;

import org.chordal.internal.collect.IndexedHeap;
import org.chordal.internal.collect.IntList;

/**
 * Two sides of a graph with a vertex separator between them, and its refinement by one-sided
 * Fiduccia-Mattheyses passes (Ashcraft and Liu, 1994): a separator vertex moves to one side, and
 * pulls its neighbours on the other into the separator.
 */
final class Bisection {
  static final byte SEPARATOR = 2;

  private static final int MOST_PASSES = 12;

  final byte[] sides;
  private final WeightedGraph graph;
  private final int[] weights = new int[3];
  private final int heaviestSide;
  private int[] separator;

  /** Scratch space for graphs up to an order. */
  static final class Workspace {
    private final IndexedHeap queue;
    private final int[] loss;
    // Vertices that left the separator, and the complements of those that entered it.
    private final IntList log = new IntList(256);

    Workspace(int order) {
      queue = new IndexedHeap(order);
      loss = new int[order];
    }
  }

  Bisection(WeightedGraph graph, byte[] sides, double largestShare) {
    this.graph = graph;
    this.sides = sides;
    heaviestSide = (int) (largestShare * graph.totalWeight);
    IntList members = new IntList(32);
    for (int vertex = 0; vertex < graph.order; vertex++) {
      weights[sides[vertex]] += graph.vertexWeight[vertex];
      if (sides[vertex] == SEPARATOR) {
        members.add(vertex);
      }
    }
    separator = members.toArray();
  }

  /** The separator's weight, relative to how evenly it divides the rest. */
  double cost() {
    return (weights[SEPARATOR] + 0.01)
        / Math.sqrt(Math.sqrt((weights[0] + 1.0) * (weights[1] + 1.0)));
  }

  void refine(Workspace work) {
    int side = weights[0] < weights[1] ? 0 : 1;
    for (int pass = 0, idle = 0; pass < MOST_PASSES && idle < 2; pass++, side ^= 1) {
      idle = pushTowards(side, work) ? 0 : idle + 1;
    }
  }

  /** Moves vertices while that may lead somewhere, then returns to the best state seen. */
  private boolean pushTowards(int side, Workspace work) {
    work.queue.clear();
    work.log.clear();
    for (int vertex : separator) {
      enqueue(vertex, side ^ 1, work);
    }
    int before = weights[SEPARATOR];
    int best = before;
    int bestImbalance = Math.abs(weights[0] - weights[1]);
    int bestLength = 0;
    // Tilting a flat cut in a three-dimensional mesh moves every vertex before it pays.
    int patience = 3 * separator.length;
    for (int fruitless = 0; fruitless < patience && !work.queue.isEmpty(); fruitless++) {
      int vertex = work.queue.poll();
      if (weights[side] + graph.vertexWeight[vertex] > heaviestSide) {
        break;
      }
      move(vertex, side, work);
      int imbalance = Math.abs(weights[0] - weights[1]);
      if (weights[SEPARATOR] < best || (weights[SEPARATOR] == best && imbalance < bestImbalance)) {
        best = weights[SEPARATOR];
        bestImbalance = imbalance;
        bestLength = work.log.size();
        fruitless = -1;
      }
    }
    while (work.log.size() > bestLength) {
      int entry = work.log.removeLast();
      assign(entry < 0 ? ~entry : entry, entry < 0 ? side ^ 1 : SEPARATOR);
    }
    if (bestLength > 0) {
      relistSeparator(work.log);
    }
    return best < before;
  }

  private void move(int vertex, int side, Workspace work) {
    assign(vertex, side);
    work.log.add(vertex);
    for (int p = graph.start[vertex], end = graph.start[vertex + 1]; p < end; p++) {
      int pulled = graph.adjacent[p];
      if (sides[pulled] == (side ^ 1)) {
        assign(pulled, SEPARATOR);
        work.log.add(~pulled);
        int weight = graph.vertexWeight[pulled];
        int loss = -weight;
        for (int q = graph.start[pulled], last = graph.start[pulled + 1]; q < last; q++) {
          int other = graph.adjacent[q];
          if (sides[other] == SEPARATOR) {
            work.loss[other] -= weight;
            work.queue.put(other, work.loss[other]);
          } else if (sides[other] != side) {
            loss += graph.vertexWeight[other];
          }
        }
        work.loss[pulled] = loss;
        work.queue.put(pulled, loss);
      }
    }
  }

  private void enqueue(int vertex, int pulledSide, Workspace work) {
    int loss = -graph.vertexWeight[vertex];
    for (int p = graph.start[vertex], end = graph.start[vertex + 1]; p < end; p++) {
      loss += sides[graph.adjacent[p]] == pulledSide ? graph.vertexWeight[graph.adjacent[p]] : 0;
    }
    work.loss[vertex] = loss;
    work.queue.put(vertex, loss);
  }

  private void assign(int vertex, int side) {
    weights[sides[vertex]] -= graph.vertexWeight[vertex];
    weights[side] += graph.vertexWeight[vertex];
    sides[vertex] = (byte) side;
  }

  private void relistSeparator(IntList log) {
    IntList members = new IntList(separator.length);
    for (int vertex : separator) {
      if (sides[vertex] == SEPARATOR) {
        members.add(vertex);
      }
    }
    for (int i = 0; i < log.size(); i++) {
      if (log.get(i) < 0 && sides[~log.get(i)] == SEPARATOR) {
        members.add(~log.get(i));
      }
    }
    separator = members.toArray();
  }
}
