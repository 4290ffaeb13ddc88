package org.chordal.ordering;

import org.chordal.internal.IntArrays;
import org.chordal.ordering.internal.CardinalitySearch;
import org.chordal.ordering.internal.MinimumDegree;
import org.chordal.pattern.SparsityPattern;

/** Chooses the order in which vertices are eliminated, and with it the chordal extension. */
@FunctionalInterface
public interface Ordering {
  /** Returns every vertex once, the first to be eliminated first. */
  int[] order(SparsityPattern pattern);

  /** The name in summaries and on the command line. */
  default String name() {
    return "custom";
  }

  /**
   * Approximate minimum degree (Amestoy, Davis and Duff, 1996). Close to linear time in practice.
   */
  static Ordering amd() {
    return new NamedOrdering("amd", MinimumDegree::approximate);
  }

  /**
   * Maximum cardinality search (Tarjan and Yannakakis, 1984), in linear time. It causes no fill on
   * a chordal pattern, and often much on others.
   */
  static Ordering maximumCardinality() {
    return new NamedOrdering("mcs", CardinalitySearch::order);
  }

  /** The rows as they are numbered. */
  static Ordering natural() {
    return new NamedOrdering("natural", pattern -> IntArrays.identity(pattern.order()));
  }

  /** The caller's own permutation: {@code vertices[0]} is eliminated first. */
  static Ordering of(int... vertices) {
    int[] copy = vertices.clone();
    IntArrays.inverse(copy, copy.length);
    return new NamedOrdering("given", pattern -> copy.clone());
  }
}
