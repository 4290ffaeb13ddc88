package org.chordal.ordering.internal;

import java.util.Arrays;
import org.chordal.internal.collect.IntArrays;
import org.chordal.pattern.SparsityPattern;
import org.jspecify.annotations.Nullable;

/**
 * A graph whose vertices and edges stand for several of a finer one. Its arrays may have spare
 * room.
 */
final class WeightedGraph {
  final int order;
  final int[] start;
  final int[] adjacent;
  final int[] vertexWeight;
  final int totalWeight;
  // Null when every edge weighs one.
  private final int @Nullable [] edgeWeight;

  private WeightedGraph(
      int[] start, int[] adjacent, int[] vertexWeight, int @Nullable [] edgeWeight) {
    this.order = vertexWeight.length;
    this.start = start;
    this.adjacent = adjacent;
    this.vertexWeight = vertexWeight;
    this.edgeWeight = edgeWeight;
    int total = 0;
    for (int weight : vertexWeight) {
      total += weight;
    }
    totalWeight = total;
  }

  static WeightedGraph of(SparsityPattern pattern, int[] vertexWeight) {
    int[] start = new int[pattern.order() + 1];
    int[] adjacent = new int[2 * pattern.edgeCount()];
    Arrays.setAll(start, pattern::rowStart);
    Arrays.setAll(adjacent, pattern::neighborAt);
    return new WeightedGraph(start, adjacent, vertexWeight, null);
  }

  int edgeWeight(int position) {
    return edgeWeight == null ? 1 : edgeWeight[position];
  }

  /** The subgraph on the vertices of one side, which {@code local} numbers within their side. */
  WeightedGraph side(int[] vertices, byte[] sides, int[] local) {
    int room = 0;
    for (int vertex : vertices) {
      room += start[vertex + 1] - start[vertex];
    }
    int[] newStart = new int[vertices.length + 1];
    int[] newAdjacent = new int[room];
    int end = 0;
    for (int i = 0; i < vertices.length; i++) {
      int vertex = vertices[i];
      for (int p = start[vertex]; p < start[vertex + 1]; p++) {
        if (sides[adjacent[p]] == sides[vertex]) {
          newAdjacent[end++] = local[adjacent[p]];
        }
      }
      newStart[i + 1] = end;
    }
    return new WeightedGraph(newStart, newAdjacent, IntArrays.pick(vertexWeight, vertices), null);
  }

  /** Contracts each vertex with its mate, which may be itself, and fills in {@code coarseOf}. */
  WeightedGraph contract(int[] mate, int[] coarseOf) {
    int count = 0;
    for (int vertex = 0; vertex < order; vertex++) {
      coarseOf[vertex] = mate[vertex] >= vertex ? count++ : coarseOf[mate[vertex]];
    }
    int[] newStart = new int[count + 1];
    int[] newAdjacent = new int[start[order]];
    int[] newEdgeWeight = new int[start[order]];
    int[] newVertexWeight = new int[count];
    // A slot before the current list's start is left over from an earlier list.
    int[] slotOf = IntArrays.filled(count, -1);
    int end = 0;
    for (int vertex = 0; vertex < order; vertex++) {
      if (mate[vertex] < vertex) {
        continue;
      }
      int coarse = coarseOf[vertex];
      int first = end;
      for (int member = vertex; ; member = mate[vertex]) {
        newVertexWeight[coarse] += vertexWeight[member];
        for (int p = start[member], last = start[member + 1]; p < last; p++) {
          int other = coarseOf[adjacent[p]];
          if (slotOf[other] >= first) {
            newEdgeWeight[slotOf[other]] += edgeWeight(p);
          } else if (other != coarse) {
            slotOf[other] = end;
            newAdjacent[end] = other;
            newEdgeWeight[end++] = edgeWeight(p);
          }
        }
        if (member == mate[vertex]) {
          break;
        }
      }
      newStart[coarse + 1] = end;
    }
    return new WeightedGraph(newStart, newAdjacent, newVertexWeight, newEdgeWeight);
  }
}
