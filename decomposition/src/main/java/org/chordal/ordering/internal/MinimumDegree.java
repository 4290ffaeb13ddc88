package org.chordal.ordering.internal;

import org.chordal.pattern.SparsityPattern;

/**
 * Greedy orderings that eliminate a vertex of least degree, on a {@link QuotientGraph}.
 *
 * <p>The approximate form (Amestoy, Davis and Duff, 1996) takes O(nm) time at worst and close to
 * linear time in practice, in O(m) memory.
 */
public final class MinimumDegree {
  private MinimumDegree() {}

  public static int[] approximate(SparsityPattern pattern) {
    return order(pattern, false);
  }

  /** Counts external degrees exactly (George and Liu, 1989), in O(n^2 m) time at worst. */
  public static int[] exact(SparsityPattern pattern) {
    return order(pattern, true);
  }

  private static int[] order(SparsityPattern pattern, boolean exact) {
    return new QuotientGraph(pattern, pattern.order(), new DegreeBuckets(pattern.order()), exact)
        .eliminateAll();
  }
}
