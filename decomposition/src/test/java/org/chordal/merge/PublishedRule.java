package org.chordal.merge;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.chordal.testing.BruteForce;

/** Clique-graph merging by its definition, on the explicit graph, trying each way to break ties. */
record PublishedRule(MergeWeight weight, Set<Set<Integer>> goal) {
  boolean canReach(Set<Set<Integer>> cliques) {
    return canReach(cliques, new HashSet<>());
  }

  private boolean canReach(Set<Set<Integer>> cliques, Set<Set<Set<Integer>>> tried) {
    if (!tried.add(cliques)
        || !cliques.stream().allMatch(c -> goal.stream().anyMatch(g -> g.containsAll(c)))) {
      return false;
    }
    TreeMap<Double, List<Set<Set<Integer>>>> moves = new TreeMap<>();
    for (Set<Integer> a : cliques) {
      for (Set<Integer> b : cliques) {
        if (isEdge(cliques, a, b) && isPermissible(cliques, a, b)) {
          Set<Integer> union = new HashSet<>(a);
          union.addAll(b);
          Set<Set<Integer>> next = new HashSet<>(cliques);
          next.removeAll(List.of(a, b));
          next.add(union);
          moves
              .computeIfAbsent(
                  weight.saving(a.size(), b.size(), union.size()), saving -> new ArrayList<>())
              .add(next);
        }
      }
    }
    if (moves.isEmpty() || moves.lastKey() <= 0) {
      return cliques.equals(goal);
    }
    return moves.lastEntry().getValue().stream().anyMatch(next -> canReach(next, tried));
  }

  private static boolean isPermissible(Set<Set<Integer>> cliques, Set<Integer> a, Set<Integer> b) {
    return cliques.stream()
        .filter(c -> isEdge(cliques, a, c) && isEdge(cliques, b, c))
        .allMatch(c -> BruteForce.intersection(a, c).equals(BruteForce.intersection(b, c)));
  }

  /** Two cliques are adjacent in some clique tree when their intersection separates them. */
  private static boolean isEdge(Set<Set<Integer>> cliques, Set<Integer> a, Set<Integer> b) {
    Set<Integer> separator = BruteForce.intersection(a, b);
    if (a.equals(b) || separator.isEmpty()) {
      return false;
    }
    Set<Integer> reached = new HashSet<>(a);
    for (int before = -1; before != reached.size(); ) {
      reached.removeAll(separator);
      before = reached.size();
      cliques.stream()
          .filter(c -> !Collections.disjoint(c, reached))
          .toList()
          .forEach(reached::addAll);
      reached.removeAll(separator);
    }
    return Collections.disjoint(reached, b);
  }
}
