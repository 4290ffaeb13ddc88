package org.chordal.merge;

import org.chordal.tree.CliqueTree;

/** Coarsens a clique tree, so that fewer and larger cliques overlap less. */
@FunctionalInterface
public interface MergeStrategy {
  /** Returns a tree in which each clique of {@code tree} lies inside one clique. */
  CliqueTree merge(CliqueTree tree);

  /** The name in summaries and on the command line. */
  default String name() {
    return "custom";
  }

  /** Keeps the maximal cliques as they are. */
  static MergeStrategy none() {
    return new NamedMerge("none", tree -> tree);
  }

  /** Parent-child merging with both thresholds at 8. */
  static MergeStrategy cliqueTree() {
    return cliqueTree(8, 8);
  }

  /**
   * Parent-child merging (Sun, Andersen and Vandenberghe, 2014), in linear time. Children first, a
   * clique joins its parent if that adds at most {@code fill} edges, or if both have at most {@code
   * size} vertices outside their own separators.
   */
  static MergeStrategy cliqueTree(int fill, int size) {
    return new NamedMerge("clique-tree", new ParentChildMerge(fill, size));
  }

  /** Clique-graph merging with {@link MergeWeight#cubic()}. */
  static MergeStrategy cliqueGraph() {
    return cliqueGraph(MergeWeight.cubic());
  }

  /**
   * Clique-graph merging (Garstka, Cannon and Goulart, arXiv 1911.05615): merges the heaviest
   * permissible edge of the reduced clique graph while its weight is positive.
   */
  static MergeStrategy cliqueGraph(MergeWeight weight) {
    return new NamedMerge("clique-graph", tree -> new CliqueGraphMerge(tree, weight).run());
  }

  /**
   * Contracts those edges of the clique tree that make the cost least, by dynamic programming in
   * linear time.
   */
  static MergeStrategy contraction(CliqueCost cost) {
    return new NamedMerge("contraction", new ContractionMerge(cost));
  }
}
