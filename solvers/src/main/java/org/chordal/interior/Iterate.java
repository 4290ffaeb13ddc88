package org.chordal.interior;

import org.chordal.internal.vector.Vectors;

/**
 * A point of the homogeneous self-dual embedding, or a direction in it. With tau positive it stands
 * for the point (x, s, y) / tau, and with kappa positive for a ray.
 */
final class Iterate {
  final double[] x;
  final double[] s;
  final double[] y;
  double tau;
  double kappa;

  Iterate(SelfDual embedding) {
    x = new double[embedding.costs.length];
    s = new double[embedding.cones.slotCount];
    y = new double[embedding.cones.slotCount];
  }

  void set(double factor, Iterate other) {
    Vectors.setMultiple(x, factor, other.x);
    Vectors.setMultiple(s, factor, other.s);
    Vectors.setMultiple(y, factor, other.y);
    tau = factor * other.tau;
    kappa = factor * other.kappa;
  }

  void add(double factor, Iterate other) {
    Vectors.addMultiple(x, factor, other.x);
    Vectors.addMultiple(s, factor, other.s);
    Vectors.addMultiple(y, factor, other.y);
    tau += factor * other.tau;
    kappa += factor * other.kappa;
  }

  boolean isFinite() {
    return Double.isFinite(Vectors.dot(x, x) + Vectors.dot(s, s) + Vectors.dot(y, y) + tau + kappa);
  }
}
