package org.chordal.model.internal.equilibration;

import java.util.Arrays;
import org.chordal.internal.collect.DoubleList;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.vector.Vectors;

/**
 * Finds the logarithms of factors that bring numbers near 1, by damped least squares (Curtis and
 * Reid, 1972). Numbers that stay far from 1 are given less weight and the fit is repeated (Huber,
 * 1964). The normal equations are solved by conjugate gradients, each step of which is linear in
 * the numbers.
 */
final class CurtisReid {
  /** A number within this many doublings of 1 has its full weight. */
  private static final double INLIER = 3;

  /** A number this many doublings below 1 is as good as zero, and has no weight at all. */
  private static final double NEGLIGIBLE = 12;

  private static final int REWEIGHTINGS = 4;
  private static final int MOST_STEPS = 200;

  /** The factors are rounded to whole doublings, so this many are as good as exact. */
  private static final double PRECISION = 0.01;

  /** Four for each number, which is multiplied by their roots. As the last, ~f divides by f's. */
  private final IntList factors = new IntList();

  private final DoubleList logs = new DoubleList();
  private final DoubleList firstWeights = new DoubleList();
  private final double[] solution;

  CurtisReid(int factorCount) {
    solution = new double[factorCount];
  }

  /** A doubtful number has a say only if it turns out to suit what the others give. */
  void add(boolean isDoubtful, double log, int first, int second, int third, int fourth) {
    factors.add(first);
    factors.add(second);
    factors.add(third);
    factors.add(fourth);
    logs.add(log);
    firstWeights.add(isDoubtful ? 0 : 1);
  }

  /**
   * The logarithms of the factors.
   *
   * @param damping for each factor, the weight of its own logarithm, as a share of the weight of
   *     its numbers
   */
  double[] solve(double[] damping) {
    int[] all = factors.toArray();
    double[] weights = firstWeights.toArray();
    double[] scaled = logs.toArray();
    for (int round = 0; round <= REWEIGHTINGS; round++) {
      descend(all, weights, scaled, damping);
      boolean changed = false;
      for (int k = 0; k < weights.length; k++) {
        scaled[k] = logs.get(k) + scaleOf(all, k, solution);
        double size = Math.abs(scaled[k]);
        double weight = scaled[k] < -NEGLIGIBLE ? 0 : size <= INLIER ? 1 : INLIER / size;
        changed = changed || Math.abs(weight - weights[k]) > weights[k] / 4;
        weights[k] = weight;
      }
      if (!changed) {
        break;
      }
    }
    return solution;
  }

  private static double scaleOf(int[] all, int number, double[] values) {
    int at = 4 * number;
    int last = all[at + 3];
    return (values[all[at]]
            + values[all[at + 1]]
            + (values[all[at + 2]] + (last >= 0 ? values[last] : -values[~last])))
        / 2;
  }

  /** Most numbers have each of their factors twice. */
  private static void spread(int[] all, int number, double amount, double[] sums) {
    int at = 4 * number;
    int last = all[at + 3];
    if (all[at] == all[at + 1] && all[at + 2] == last) {
      sums[all[at]] += amount;
      sums[last] += amount;
      return;
    }
    sums[all[at]] += amount / 2;
    sums[all[at + 1]] += amount / 2;
    sums[all[at + 2]] += amount / 2;
    sums[last >= 0 ? last : ~last] += (last >= 0 ? amount : -amount) / 2;
  }

  /** Adds the product of the undamped normal equations' matrix with a vector. */
  private static void addProduct(int[] all, double[] weights, double[] vector, double[] product) {
    for (int k = 0; k < weights.length; k++) {
      spread(all, k, weights[k] * scaleOf(all, k, vector), product);
    }
  }

  /** Conjugate gradients, preconditioned by the total weight on each factor. */
  private void descend(int[] all, double[] weights, double[] scaled, double[] damping) {
    double[] totals = new double[solution.length];
    for (int at = 0; at < all.length; at++) {
      totals[all[at] >= 0 ? all[at] : ~all[at]] += weights[at >> 2] / 2;
    }
    double[] ridge = Vectors.product(damping, totals);
    double[] residual = new double[solution.length];
    Arrays.setAll(residual, i -> -ridge[i] * solution[i]);
    for (int k = 0; k < weights.length; k++) {
      spread(all, k, -weights[k] * scaled[k], residual);
    }
    double[] move = new double[solution.length];
    double[] direction = new double[solution.length];
    double[] image = new double[solution.length];
    double previous = 1;
    for (int step = 0; step < MOST_STEPS; step++) {
      Interruption.check();
      for (int i = 0; i < move.length; i++) {
        move[i] = totals[i] > 0 ? residual[i] / (totals[i] + ridge[i]) : 0;
      }
      if (Vectors.largestMagnitude(move) < PRECISION) {
        return;
      }
      double slope = Vectors.dot(move, residual);
      double kept = slope / previous;
      previous = slope;
      for (int i = 0; i < move.length; i++) {
        direction[i] = move[i] + kept * direction[i];
        image[i] = ridge[i] * direction[i];
      }
      addProduct(all, weights, direction, image);
      double length = slope / Vectors.dot(direction, image);
      Vectors.addMultiple(solution, length, direction);
      Vectors.addMultiple(residual, -length, image);
    }
  }
}
