package org.chordal.interior.internal.cone;

/** The exponential cone, with psi = s1 log(s0 / s1) - s2. */
final class ExponentialBarrier extends Barrier {
  ExponentialBarrier() {
    super(3, 2);
  }

  @Override
  double psi(double[] s) {
    return s[1] * Math.log(s[0] / s[1]) - s[2];
  }

  @Override
  double[] gradientOfPsi(double[] s) {
    return new double[] {s[1] / s[0], Math.log(s[0] / s[1]) - 1, -1};
  }

  @Override
  double[][] bendsOfPsi(double[] s) {
    double root = Math.sqrt(s[1]);
    return new double[][] {{root / s[0], -1 / root, 0}};
  }

  @Override
  boolean isInsideDual(double[] y) {
    return y[0] > 0 && y[2] < 0 && y[1] - y[2] - y[2] * Math.log(-y[0] / y[2]) > 0;
  }

  /** Dahl and Andersen (2022) give this root of a transcendental equation. */
  @Override
  double[] centre() {
    return new double[] {1.290927709856958, 0.805102001584795, -0.827838399065679};
  }
}
