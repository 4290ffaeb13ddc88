package org.chordal.interior.internal.cone;

import java.util.Arrays;
import org.chordal.internal.vector.Vectors;

/**
 * A power cone, with psi = g - |w|^2 / g for the weighted geometric mean g and the other entries w.
 */
final class PowerBarrier extends Barrier {
  private final double[] shares;

  /** The shares sum to 1. */
  PowerBarrier(int size, double[] shares) {
    super(size, shares.length);
    this.shares = shares;
  }

  private double mean(double[] s, boolean isDual) {
    double log = 0;
    for (int i = 0; i < positives; i++) {
      log += shares[i] * Math.log(isDual ? s[i] / shares[i] : s[i]);
    }
    return Math.exp(log);
  }

  private double squareOfRest(double[] s) {
    return Vectors.dot(size - positives, s, positives, s, positives);
  }

  @Override
  double psi(double[] s) {
    double mean = mean(s, false);
    return mean - squareOfRest(s) / mean;
  }

  /** A multiple of the gradient of log g. */
  private double[] slope(double[] s, double factor) {
    double[] slope = new double[size];
    for (int i = 0; i < positives; i++) {
      slope[i] = factor * shares[i] / s[i];
    }
    return slope;
  }

  @Override
  double[] gradientOfPsi(double[] s) {
    double mean = mean(s, false);
    double[] gradient = slope(s, mean + squareOfRest(s) / mean);
    Vectors.addMultiple(size - positives, gradient, positives, -2 / mean, s, positives);
    return gradient;
  }

  @Override
  double[][] bendsOfPsi(double[] s) {
    double mean = mean(s, false);
    double weight = mean + squareOfRest(s) / mean;
    double[][] rows = new double[size][];
    for (int i = 0; i < size; i++) {
      double factor = Math.sqrt(i < positives ? weight * shares[i] : 2 / mean);
      rows[i] = slope(s, i < positives ? -factor : -factor * s[i]);
      rows[i][i] += i < positives ? factor / s[i] : factor;
    }
    return rows;
  }

  @Override
  boolean isInsideDual(double[] y) {
    return isPositive(y) && mean(y, true) > Math.sqrt(squareOfRest(y));
  }

  @Override
  double[] centre() {
    double[] centre = new double[size];
    Arrays.setAll(centre, i -> i < positives ? Math.sqrt(1 + shares[i]) : 0);
    return centre;
  }
}
