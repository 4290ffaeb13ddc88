package org.chordal.ordering.internal;

import java.util.Arrays;
import org.chordal.internal.collect.IntArrays;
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
    return approximate(pattern, IntArrays.filled(pattern.order(), 1));
  }

  /** With a positive weight for each vertex, by which it counts in a degree. */
  public static int[] approximate(SparsityPattern pattern, int[] weights) {
    return order(pattern, weights, false);
  }

  /** Counts external degrees exactly (George and Liu, 1989), in O(n^2 m) time at worst. */
  public static int[] exact(SparsityPattern pattern) {
    return order(pattern, IntArrays.filled(pattern.order(), 1), true);
  }

  private static int[] order(SparsityPattern pattern, int[] weights, boolean exact) {
    PivotQueue queue = new DegreeBuckets(Arrays.stream(weights).sum());
    return new QuotientGraph(pattern, weights, pattern.order(), queue, exact).eliminateAll();
  }
}
