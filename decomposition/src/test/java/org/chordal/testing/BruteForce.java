package org.chordal.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chordal.pattern.SparsityPattern;
import org.chordal.tree.CliqueTree;

/** Answers by definition, for small graphs. */
public final class BruteForce {
  private BruteForce() {}

  public static List<Set<Integer>> adjacency(SparsityPattern pattern) {
    return IntStream.range(0, pattern.order()).mapToObj(v -> set(pattern.neighbors(v))).toList();
  }

  public static Set<Integer> set(int[] vertices) {
    return Arrays.stream(vertices).boxed().collect(Collectors.toCollection(TreeSet::new));
  }

  public static Set<Integer> intersection(Set<Integer> a, Set<Integer> b) {
    return a.stream().filter(b::contains).collect(Collectors.toSet());
  }

  public static List<Set<Integer>> cliques(CliqueTree tree) {
    return IntStream.range(0, tree.cliqueCount()).mapToObj(k -> set(tree.clique(k))).toList();
  }

  /** Makes the vertex's neighbours a clique and takes it out of their lists. */
  public static void eliminate(List<Set<Integer>> graph, int vertex) {
    for (int neighbor : graph.get(vertex)) {
      graph.get(neighbor).addAll(graph.get(vertex));
      graph.get(neighbor).removeAll(List.of(vertex, neighbor));
    }
  }

  public static SparsityPattern filled(SparsityPattern pattern, int[] order) {
    List<Set<Integer>> graph = adjacency(pattern);
    SparsityPattern.Builder filled = SparsityPattern.builder(pattern.order());
    for (int vertex : order) {
      graph.get(vertex).forEach(neighbor -> filled.add(vertex, neighbor));
      eliminate(graph, vertex);
    }
    return filled.build();
  }

  /** The edges that eliminating the vertex would add. */
  public static long deficiency(List<Set<Integer>> graph, int vertex) {
    Set<Integer> around = graph.get(vertex);
    return around.stream()
        .mapToLong(a -> around.stream().filter(b -> a < b && !graph.get(a).contains(b)).count())
        .sum();
  }

  /** A graph is chordal exactly when removing simplicial vertices empties it. */
  public static boolean isChordal(SparsityPattern pattern) {
    List<Set<Integer>> graph = adjacency(pattern);
    Set<Integer> left = set(IntStream.range(0, pattern.order()).toArray());
    while (!left.isEmpty()) {
      Optional<Integer> simplicial =
          left.stream().filter(v -> deficiency(graph, v) == 0).findFirst();
      if (simplicial.isEmpty()) {
        return false;
      }
      eliminate(graph, simplicial.get());
      left.remove(simplicial.get());
    }
    return true;
  }

  /** Tries every subset of the vertices. */
  public static List<Set<Integer>> maximalCliques(SparsityPattern pattern) {
    List<Set<Integer>> cliques = new ArrayList<>();
    for (int subset = 1; subset < 1 << pattern.order(); subset++) {
      int[] members = BitSet.valueOf(new long[] {subset}).stream().toArray();
      int[] adjacentToAll =
          IntStream.range(0, pattern.order())
              .filter(v -> Arrays.stream(members).allMatch(m -> pattern.contains(m, v)))
              .toArray();
      if (Arrays.equals(members, adjacentToAll)) {
        cliques.add(set(members));
      }
    }
    return cliques;
  }

  public static void assertIsCliqueTreeOf(SparsityPattern pattern, CliqueTree tree) {
    List<Set<Integer>> cliques = cliques(tree);
    Set<Integer> later = new HashSet<>();
    for (int k = cliques.size() - 1; k >= 0; k--) {
      Set<Integer> parent = tree.parent(k) < 0 ? Set.of() : cliques.get(tree.parent(k));
      assertThat(tree.parent(k) < 0 || tree.parent(k) > k).as("children come first").isTrue();
      assertThat(set(tree.separator(k)))
          .as("running intersection")
          .isEqualTo(intersection(cliques.get(k), later))
          .isEqualTo(intersection(cliques.get(k), parent));
      assertThat(tree.newVertices(k))
          .isNotEmpty()
          .hasSize(cliques.get(k).size() - tree.separatorSize(k));
      assertThat(parent.isEmpty() || !cliques.get(k).containsAll(parent)).as("maximal").isTrue();
      later.addAll(cliques.get(k));
    }
    assertThat(later).hasSize(pattern.order());
    for (int v = 0; v < pattern.order(); v++) {
      for (int w : pattern.neighbors(v)) {
        assertThat(cliques.get(tree.cliqueOf(v, w)).containsAll(List.of(v, w))).isTrue();
      }
    }
  }
}
