package org.chordal.interior;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordal.model.Block;

/**
 * A second-order cone under the scaling W of Nesterov and Todd (1998), for which W y = inverse(W)
 * s. Then H is (I + 2 u u' - 2 e e') / eta^2, and stays sparse with its two rank-one terms as
 * borders.
 */
final class SecondOrderBlock extends VectorBlock {

  private final int[] variables;
  private final NewtonPattern.Row pulled;
  private double[] slack = {};
  private double[] multiplier = {};
  private final double[] u;
  private double eta;

  SecondOrderBlock(Block block, int offset) {
    super(block, offset);

    variables =
        IntStream.range(0, data.termCount())
            .map(data::index)
            .filter(index -> index != Block.CONSTANT)
            .distinct()
            .toArray();
    pulled = new NewtonPattern.Row(variables, new double[variables.length]);
    u = new double[slots];
  }

  @Override
  int degree() {
    return 1;
  }

  @Override
  void describe(NewtonPattern system) {
    rows.forEach(row -> system.addRankOne(row, () -> 1 / (eta * eta), true));
    system.addRankOne(pulled, () -> 2 / (eta * eta), true);
    // On all the variables, so that the one negative term is eliminated after the others.
    double[] first = new double[variables.length];
    addRow(first, 1, rows.get(0));
    system.addRankOne(new NewtonPattern.Row(variables, first), () -> -2 / (eta * eta), false);
  }

  private void addRow(double[] sum, double factor, NewtonPattern.Row row) {
    for (int i = 0; i < row.variables().length; i++) {
      sum[Arrays.binarySearch(variables, row.variables()[i])] += factor * row.values()[i];
    }
  }

  @Override
  void start(double[] s, double slackScale, double[] y, double dualScale) {
    s[offset] = slackScale;
    y[offset] = dualScale;
  }

  /** The bilinear form a0 b0 - a1'b1, whose square is positive inside the cone. */
  private static double lorentz(double[] a, double[] b) {
    return a[0] * b[0] - Vectors.dot(a.length - 1, a, 1, b, 1);
  }

  @Override
  boolean scale(double[] s, double[] y) {
    slack = own(s);
    multiplier = own(y);
    double slackNorm = Math.sqrt(lorentz(slack, slack));
    double dualNorm = Math.sqrt(lorentz(multiplier, multiplier));
    double length = Math.sqrt(2 + 2 * Vectors.dot(slack, multiplier) / (slackNorm * dualNorm));
    eta = Math.sqrt(slackNorm / dualNorm);
    Arrays.setAll(
        u, i -> (multiplier[i] / dualNorm + (i == 0 ? 1 : -1) * slack[i] / slackNorm) / length);
    Arrays.fill(pulled.values(), 0);
    IntStream.range(0, slots).forEach(i -> addRow(pulled.values(), u[i], rows.get(i)));
    return slack[0] > 0 && multiplier[0] > 0 && slackNorm > 0 && dualNorm > 0;
  }

  /** Multiplies by W for the power 1, and by its inverse for -1. */
  private double[] scaled(double[] v, int power) {
    double along = -power * Vectors.dot(slots - 1, u, 1, v, 1);
    double factor = Math.pow(eta, power);
    return IntStream.range(0, slots)
        .mapToDouble(
            i ->
                factor
                    * (i == 0
                        ? u[0] * v[0] + along
                        : v[i] - power * u[i] * (v[0] + along / (1 + u[0]))))
        .toArray();
  }

  @Override
  void subtractScaled(double[] direction, double[] result) {
    Vectors.addMultiple(slots, result, offset, -1, scaled(scaled(own(direction), -1), -1), 0);
  }

  @Override
  void addCorrection(double mu, double[] ds, double[] dy, double[] result) {
    double[] lambda = scaled(multiplier, 1);
    double[] a = scaled(own(ds), -1);
    double[] b = scaled(own(dy), 1);
    double[] wanted =
        IntStream.range(0, slots)
            .mapToDouble(i -> i == 0 ? mu - Vectors.dot(a, b) : -a[0] * b[i] - b[0] * a[i])
            .toArray();
    double head = lorentz(lambda, wanted) / lorentz(lambda, lambda);
    double[] quotient =
        IntStream.range(0, slots)
            .mapToDouble(i -> i == 0 ? head : (wanted[i] - head * lambda[i]) / lambda[0])
            .toArray();
    Vectors.addMultiple(slots, result, offset, 1, scaled(quotient, -1), 0);
  }

  @Override
  double longestStep(boolean dual, double[] direction, double limit) {
    double[] point = dual ? multiplier : slack;
    double[] d = own(direction);
    double slope = lorentz(point, d);
    double inside = lorentz(point, point);
    double inverse =
        (Math.sqrt(Math.max(0, slope * slope - inside * lorentz(d, d))) - slope) / inside;
    return inverse * limit > 1 ? 1 / inverse : limit;
  }
}
