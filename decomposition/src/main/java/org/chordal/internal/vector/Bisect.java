package org.chordal.internal.vector;

import java.util.function.DoublePredicate;

/** Finds where a test stops holding along a ray. */
public final class Bisect {
  private static final int MOST_HALVINGS = 50;

  private Bisect() {}

  /**
   * The limit if the test holds there, or else a step that holds and is within a share of the
   * longest.
   */
  public static double longest(double limit, double precision, DoublePredicate holds) {
    if (holds.test(limit)) {
      return limit;
    }
    double low = 0;
    double high = limit;
    for (int k = 0; k < MOST_HALVINGS && high - low > precision * high; k++) {
      double middle = (low + high) / 2;
      if (holds.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Within a factor of the least number at which a test holds, between two positive bounds. */
  public static double least(double from, double to, double factor, DoublePredicate holds) {
    double low = from;
    double high = to;
    while (high > factor * low && high < Double.POSITIVE_INFINITY) {
      double middle = Math.sqrt(low) * Math.sqrt(high);
      if (holds.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
