package org.chordal.transform.internal.scaling;

import java.util.Arrays;
import org.chordal.internal.collect.DoubleList;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.vector.Vectors;

/**
 * Finds the logarithms of factors that bring numbers near 1, by least squares (Curtis and Reid,
 * 1972). Each number is scaled by the geometric mean of one pair of factors times that of another.
 * Numbers that stay far from 1 are given less weight and the fit is repeated (Huber, 1964). The
 * normal equations are solved by conjugate gradients, each step of which is linear in the numbers.
 */
final class LogFit {
  /** A number within this many doublings of 1 has its full weight. */
  private static final double INLIER = 3;

  /** A number this many doublings below 1 is as good as zero, and has no weight at all. */
  private static final double NEGLIGIBLE = 12;

  private static final int REWEIGHTINGS = 4;
  private static final int MOST_STEPS = 200;

  /** The factors are rounded to whole doublings, so this many are as good as exact. */
  private static final double PRECISION = 0.01;

  private final IntList factors = new IntList();
  private final DoubleList logs = new DoubleList();
  private final DoubleList firstWeights = new DoubleList();
  private final double[] solution;

  LogFit(int factorCount) {
    solution = new double[factorCount];
  }

  static double log2(double value) {
    return Math.log(Math.abs(value)) / Math.log(2);
  }

  /** A doubtful number has a say only if it turns out to suit what the others give. */
  void add(boolean isDoubtful, double value, int first, int second, int third, int fourth) {
    factors.add(first);
    factors.add(second);
    factors.add(third);
    factors.add(fourth);
    logs.add(log2(value));
    firstWeights.add(isDoubtful ? 0 : 1);
  }

  /** The logarithms of the factors, to base 2. */
  double[] solve() {
    double[] weights = firstWeights.toArray();
    for (int round = 0; round <= REWEIGHTINGS; round++) {
      descend(weights);
      boolean changed = false;
      for (int k = 0; k < weights.length; k++) {
        double scaled = logs.get(k) + scaleOf(k, solution);
        double weight = scaled < -NEGLIGIBLE ? 0 : Math.min(1, INLIER / Math.abs(scaled));
        changed = changed || Math.abs(weight - weights[k]) > weights[k] / 4;
        weights[k] = weight;
      }
      if (!changed) {
        break;
      }
    }
    return solution;
  }

  private double scaleOf(int number, double[] values) {
    int at = 4 * number;
    return (values[factors.get(at)]
            + values[factors.get(at + 1)]
            + values[factors.get(at + 2)]
            + values[factors.get(at + 3)])
        / 2;
  }

  private void spread(int number, double amount, double[] sums) {
    for (int at = 4 * number; at < 4 * number + 4; at++) {
      sums[factors.get(at)] += amount / 2;
    }
  }

  /** Conjugate gradients, preconditioned by the total weight on each factor. */
  private void descend(double[] weights) {
    double[] residual = new double[solution.length];
    double[] totals = new double[solution.length];
    for (int k = 0; k < weights.length; k++) {
      spread(k, -weights[k] * (logs.get(k) + scaleOf(k, solution)), residual);
      spread(k, weights[k], totals);
    }
    double[] move = new double[solution.length];
    double[] direction = new double[solution.length];
    double[] image = new double[solution.length];
    double previous = 1;
    for (int step = 0; step < MOST_STEPS; step++) {
      Interruption.check();
      Arrays.setAll(move, i -> totals[i] > 0 ? residual[i] / totals[i] : 0);
      if (Arrays.stream(move).allMatch(change -> Math.abs(change) < PRECISION)) {
        return;
      }
      double slope = Vectors.dot(move, residual);
      double kept = slope / previous;
      previous = slope;
      Arrays.setAll(direction, i -> move[i] + kept * direction[i]);
      Arrays.fill(image, 0);
      for (int k = 0; k < weights.length; k++) {
        spread(k, weights[k] * scaleOf(k, direction), image);
      }
      double length = slope / Vectors.dot(direction, image);
      Arrays.setAll(solution, i -> solution[i] + length * direction[i]);
      Arrays.setAll(residual, i -> residual[i] - length * image[i]);
    }
  }
}
