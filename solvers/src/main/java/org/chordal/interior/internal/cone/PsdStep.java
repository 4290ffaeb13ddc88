package org.chordal.interior.internal.cone;

import java.util.Arrays;
import org.chordal.dense.View;
import org.chordal.interior.internal.dense.Substitution;
import org.chordal.internal.collect.Hashing;
import org.chordal.internal.concurrent.Parallel;
import org.chordal.internal.vector.Bisect;
import org.chordal.internal.vector.Vectors;

/**
 * The longest step from L L' along D, which is the reciprocal of minus the least eigenvalue of
 * inverse(L) D inverse(L)'. Lanczos iteration finds it in O(n^2) (Toh, 2002). It may err on the
 * long side, so the caller must be ready to step back.
 */
final class PsdStep {
  private static final int MOST_STEPS = 30;
  private static final double EXHAUSTED = 1e-10;

  private static final double PRECISION = 1e-4;

  /** The estimate stands once a round of so many steps lowers it by less than this share. */
  private static final int ROUND = 6;

  private static final double SETTLED = 5e-3;

  private static final int ROWS_PER_TASK = 250;

  private PsdStep() {}

  static double longest(int n, double[] factor, View direction, double limit) {
    int most = Math.min(n, MOST_STEPS);
    double[][] basis = new double[most][];
    double[] diagonal = new double[most];
    double[] beside = new double[most];
    double[] next = new double[n];
    Arrays.setAll(next, i -> Hashing.fraction(i) - 0.5);
    double length = Vectors.norm(next);
    double estimate = Double.POSITIVE_INFINITY;
    int steps = 0;
    for (; steps < most && length > EXHAUSTED; steps++) {
      basis[steps] = new double[n];
      Vectors.addMultiple(basis[steps], 1 / length, next);
      beside[steps] = steps == 0 ? 0 : length;
      next = apply(n, factor, direction, basis[steps]);
      diagonal[steps] = Vectors.dot(next, basis[steps]);
      for (int k = steps; k >= 0; k--) {
        Vectors.addMultiple(next, -Vectors.dot(next, basis[k]), basis[k]);
      }
      length = Vectors.norm(next);
      if ((steps + 1) % ROUND == 0) {
        double earlier = estimate;
        estimate = longest(diagonal, beside, steps + 1, limit);
        if (earlier - estimate < SETTLED * estimate) {
          return estimate;
        }
      }
    }
    return longest(diagonal, beside, steps, limit);
  }

  private static double longest(double[] diagonal, double[] beside, int size, double limit) {
    return Bisect.longest(limit, PRECISION, step -> staysDefinite(diagonal, beside, size, step));
  }

  private static double[] apply(int n, double[] factor, View direction, double[] vector) {
    double[] inner = vector.clone();
    Substitution.backward(factor, n, n, inner);
    double[] product = new double[n];
    Parallel.forEach(
        (n + ROWS_PER_TASK - 1) / ROWS_PER_TASK,
        task -> {
          for (int i = task * ROWS_PER_TASK; i < Math.min(n, (task + 1) * ROWS_PER_TASK); i++) {
            product[i] = Vectors.dot(n, direction.data(), direction.index(i, 0), inner, 0);
          }
        });
    Substitution.forward(factor, n, n, product);
    return product;
  }

  /** Whether I + step T has positive pivots, for the tridiagonal T. */
  private static boolean staysDefinite(double[] diagonal, double[] beside, int size, double step) {
    double pivot = 1;
    for (int i = 0; i < size && pivot > 0; i++) {
      pivot = 1 + step * diagonal[i] - step * beside[i] * step * beside[i] / pivot;
    }
    return pivot > 0;
  }
}
