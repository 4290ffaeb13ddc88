package org.chordal.ordering;

import java.util.Optional;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.collect.IntList;
import org.chordal.ordering.internal.CardinalitySearch;
import org.chordal.pattern.SparsityPattern;
import org.jspecify.annotations.Nullable;

/**
 * Whether a pattern is chordal, with a witness either way.
 *
 * <p>A graph is chordal exactly when maximum cardinality search orders it without fill (Tarjan and
 * Yannakakis, 1984). The search, the check and the witness each take linear time.
 */
public final class Chordality {
  private final SparsityPattern pattern;
  private final int[] order;
  private final @Nullable Gap gap;

  /** Two later neighbours of {@code vertex} that are not adjacent. */
  private record Gap(int vertex, int from, int to) {}

  private Chordality(SparsityPattern pattern) {
    this.pattern = pattern;
    this.order = CardinalitySearch.order(pattern);
    this.gap = firstGap(pattern, order);
  }

  /** Tests a pattern. */
  public static Chordality of(SparsityPattern pattern) {
    return new Chordality(pattern);
  }

  /** Whether every cycle of four or more vertices has a chord. */
  public boolean isChordal() {
    return gap == null;
  }

  /** An elimination order without fill; empty if the pattern is not chordal. */
  public Optional<int[]> perfectEliminationOrder() {
    return isChordal() ? Optional.of(order.clone()) : Optional.empty();
  }

  /** The vertices along a cycle of length four or more without a chord; empty if there is none. */
  public Optional<int[]> chordlessCycle() {
    return Optional.ofNullable(gap).map(this::cycleThrough);
  }

  /**
   * There is no fill exactly when each vertex's later neighbours are adjacent to the first of them.
   */
  private static @Nullable Gap firstGap(SparsityPattern pattern, int[] order) {
    int[] firstLater = IntArrays.filled(order.length, -1);
    int[] seenAt = IntArrays.filled(order.length, -1);
    for (int step = 0; step < order.length; step++) {
      int vertex = order[step];
      seenAt[vertex] = step;
      for (int p = pattern.rowStart(vertex); p < pattern.rowStart(vertex + 1); p++) {
        int earlier = pattern.neighborAt(p);
        if (seenAt[earlier] >= 0) {
          seenAt[earlier] = step;
          if (firstLater[earlier] < 0) {
            firstLater[earlier] = vertex;
          }
        }
      }
      for (int p = pattern.rowStart(vertex); p < pattern.rowStart(vertex + 1); p++) {
        int earlier = pattern.neighborAt(p);
        if (seenAt[earlier] == step && seenAt[firstLater[earlier]] != step) {
          return new Gap(earlier, firstLater[earlier], vertex);
        }
      }
    }
    return null;
  }

  /**
   * Under this search, the two ends of a gap are joined by a path that avoids the other neighbours
   * of its vertex. A shortest such path has no chord.
   */
  private int[] cycleThrough(Gap ends) {
    int[] cameFrom = IntArrays.filled(order.length, -1);
    cameFrom[ends.vertex] = ends.vertex;
    for (int neighbor : pattern.neighbors(ends.vertex)) {
      cameFrom[neighbor] = ends.vertex;
    }
    cameFrom[ends.to] = -1;
    IntList queue = new IntList();
    queue.add(ends.from);
    for (int head = 0; head < queue.size(); head++) {
      for (int neighbor : pattern.neighbors(queue.get(head))) {
        if (cameFrom[neighbor] < 0) {
          cameFrom[neighbor] = queue.get(head);
          queue.add(neighbor);
        }
      }
    }
    IntList cycle = new IntList();
    cycle.add(ends.vertex);
    for (int vertex = ends.to; vertex != ends.vertex; vertex = cameFrom[vertex]) {
      cycle.add(vertex);
    }
    return cycle.toArray();
  }

  @Override
  public String toString() {
    return chordlessCycle()
        .map(cycle -> "not chordal: it has a chordless cycle of length " + cycle.length)
        .orElse("chordal");
  }
}
