package org.chordal.model.internal.judging;

import java.util.Arrays;
import java.util.function.DoublePredicate;

/**
 * How far a value lies outside a cone: the least step along a fixed interior direction that brings
 * it in. For a matrix and the identity, that is the negative part of the least eigenvalue.
 */
public final class ConeViolation {
  private ConeViolation() {}

  public static double secondOrder(double[] s) {
    return Math.max(0, norm(s, 1) - s[0]);
  }

  private static double norm(double[] s, int from) {
    return Math.sqrt(Arrays.stream(s, from, s.length).map(entry -> entry * entry).sum());
  }

  public static double rotated(double[] s) {
    double half = Math.sqrt(0.5);
    return Math.max(0, Math.hypot(half * (s[0] - s[1]), norm(s, 2)) - half * (s[0] + s[1]));
  }

  public static double exponential(double[] s, boolean dual) {
    return leastStep(
        step -> {
          double first = s[0] + step;
          double second = s[1] + step;
          double third = s[2] - step;
          return dual
              ? third < 0 && first >= -third * Math.exp(second / third - 1)
              : second > 0 && first >= second * Math.exp(third / second);
        });
  }

  public static double power(double[] s, double[] exponents, boolean dual) {
    double total = Arrays.stream(exponents).sum();
    double rest = norm(s, exponents.length);
    return leastStep(
        step -> {
          double logMean = 0;
          for (int i = 0; i < exponents.length; i++) {
            double share = exponents[i] / total;
            logMean += share * Math.log((s[i] + step) / (dual ? share : 1));
          }
          // A negative entry makes the mean NaN, and the comparison false.
          return Math.exp(logMean) >= rest;
        });
  }

  private static double leastStep(DoublePredicate isInside) {
    if (isInside.test(0)) {
      return 0;
    }
    double high = 1;
    while (!isInside.test(high) && high < Double.POSITIVE_INFINITY) {
      high *= 2;
    }
    double low = 0;
    for (int halving = 0; halving < 60; halving++) {
      double middle = (low + high) / 2;
      if (isInside.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
