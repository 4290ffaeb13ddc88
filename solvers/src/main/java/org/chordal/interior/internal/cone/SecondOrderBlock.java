package org.chordal.interior.internal.cone;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordal.interior.internal.newton.NewtonPattern;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.Block;

/**
 * A second-order cone under the scaling W of Nesterov and Todd (1998), for which W y = inverse(W)
 * s. Then H is the square of inverse(W), and equals (I + 2 u u' - 2 e e') / eta^2.
 */
final class SecondOrderBlock extends VectorBlock {
  /** A cone with at most this many rows enters the Newton system as a sum of squares. */
  private static final int FEW_ROWS = 12;

  private final int[] variables;
  private final double[] u;
  private final double[] lambda;
  private final double[] first;
  private final double[] second;
  private double eta;
  private Runnable updateElements = () -> {};

  SecondOrderBlock(Block block, int offset) {
    super(block, offset);
    variables = variables();
    u = new double[slots];
    lambda = new double[slots];
    first = new double[slots];
    second = new double[slots];
  }

  @Override
  int degree() {
    return 1;
  }

  @Override
  void describe(NewtonPattern system) {
    if (slots <= FEW_ROWS) {
      updateElements = describeAsSquares(system, column -> multiplyByW(-1, column));
    } else {
      describeAsSparsePlusRankTwo(system);
    }
  }

  /** The two rank-one terms can be borders, so that a long cone keeps the system sparse. */
  private void describeAsSparsePlusRankTwo(NewtonPattern system) {
    double[] pulled = new double[variables.length];
    // On all the variables, so that the one negative term is eliminated after the others.
    double[] head = new double[variables.length];
    addRow(head, 1, rows.get(0));
    rows.forEach(row -> system.addRankOne(row, () -> 1 / (eta * eta), true));
    system.addRankOne(new NewtonPattern.Row(variables, pulled), () -> 2 / (eta * eta), true);
    system.addRankOne(new NewtonPattern.Row(variables, head), () -> -2 / (eta * eta), false);
    updateElements =
        () -> {
          Arrays.fill(pulled, 0);
          IntStream.range(0, slots).forEach(i -> addRow(pulled, u[i], rows.get(i)));
        };
  }

  private void addRow(double[] sum, double factor, NewtonPattern.Row row) {
    for (int i = 0; i < row.variables().length; i++) {
      sum[Arrays.binarySearch(variables, row.variables()[i])] += factor * row.values()[i];
    }
  }

  @Override
  void setCentre(double factor, double[] vector) {
    vector[offset] = factor;
  }

  /** The bilinear form a0 b0 - a1'b1, whose square is positive inside the cone. */
  private double lorentz(double[] a, double[] b, int at) {
    return a[at] * b[at] - Vectors.dot(slots - 1, a, at + 1, b, at + 1);
  }

  @Override
  boolean scale(double[] s, double[] y) {
    double slackNorm = Math.sqrt(lorentz(s, s, offset));
    double dualNorm = Math.sqrt(lorentz(y, y, offset));
    if (!(s[offset] > 0 && y[offset] > 0 && slackNorm > 0 && dualNorm > 0)) {
      return false;
    }
    double length =
        Math.sqrt(2 + 2 * Vectors.dot(slots, s, offset, y, offset) / (slackNorm * dualNorm));
    eta = Math.sqrt(slackNorm / dualNorm);
    for (int i = 0; i < slots; i++) {
      u[i] = (y[offset + i] / dualNorm + (i == 0 ? 1 : -1) * s[offset + i] / slackNorm) / length;
    }
    scaledCopy(1, y, lambda);
    updateElements.run();
    return true;
  }

  /** Multiplies in place by W for the power 1, and by its inverse for -1. */
  private void multiplyByW(int power, double[] v) {
    double along = -power * Vectors.dot(slots - 1, u, 1, v, 1);
    double factor = power > 0 ? eta : 1 / eta;
    double shift = power * (v[0] + along / (1 + u[0]));
    v[0] = factor * (u[0] * v[0] + along);
    for (int i = 1; i < slots; i++) {
      v[i] = factor * (v[i] - shift * u[i]);
    }
  }

  private void scaledCopy(int power, double[] vector, double[] result) {
    System.arraycopy(vector, offset, result, 0, slots);
    multiplyByW(power, result);
  }

  @Override
  void subtractScaled(double[] direction, double[] result) {
    scaledCopy(-1, direction, first);
    multiplyByW(-1, first);
    Vectors.addMultiple(slots, result, offset, -1, first, 0);
  }

  /** Solves lambda o q = mu e - a o b in the cone's Jordan algebra, for the scaled directions. */
  @Override
  void addCorrection(double mu, double weight, double[] ds, double[] dy, double[] result) {
    double[] a = first;
    double[] b = second;
    scaledCopy(-1, ds, a);
    scaledCopy(1, dy, b);
    Vectors.scale(slots, b, 0, weight);
    double head = mu - Vectors.dot(a, b);
    for (int i = 1; i < slots; i++) {
      a[i] = -a[0] * b[i] - b[0] * a[i];
    }
    a[0] = head;
    a[0] = lorentz(lambda, a, 0) / lorentz(lambda, lambda, 0);
    for (int i = 1; i < slots; i++) {
      a[i] = (a[i] - a[0] * lambda[i]) / lambda[0];
    }
    multiplyByW(-1, a);
    Vectors.addMultiple(slots, result, offset, 1, a, 0);
  }

  /** Both steps are measured from lambda, which is far from the boundary where s and y are not. */
  @Override
  double longestSlackStep(double[] s, double[] ds, double limit) {
    scaledCopy(-1, ds, first);
    return longestStep(first, limit);
  }

  @Override
  double longestDualStep(double[] y, double[] dy, double limit) {
    scaledCopy(1, dy, first);
    return longestStep(first, limit);
  }

  private double longestStep(double[] d, double limit) {
    double slope = lorentz(lambda, d, 0);
    double inside = lorentz(lambda, lambda, 0);
    double inverse =
        (Math.sqrt(Math.max(0, slope * slope - inside * lorentz(d, d, 0))) - slope) / inside;
    return inverse * limit > 1 ? 1 / inverse : limit;
  }
}
