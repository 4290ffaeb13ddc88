package org.chordal.interior;

import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.vector.LongVectors;
import org.chordal.internal.vector.Vectors;

/**
 * A point of the homogeneous self-dual embedding, or a direction in it. With tau positive it stands
 * for the point (x, s, y) / tau, and with kappa positive for a ray.
 */
final class Iterate {
  double[] x;
  double[] s;
  double[] y;
  double tau;
  double kappa;

  Iterate(SelfDual embedding) {
    Interruption.check();
    x = new double[embedding.costs.length];
    s = new double[embedding.cones.slotCount];
    y = new double[embedding.cones.slotCount];
  }

  private Iterate(double[] x, double[] s, double[] y, double tau, double kappa) {
    this.x = x;
    this.s = s;
    this.y = y;
    this.tau = tau;
    this.kappa = kappa;
  }

  void set(Iterate other) {
    setSum(other, 0, other);
  }

  void add(double factor, Iterate other) {
    setSum(this, factor, other);
  }

  void setSum(Iterate base, double factor, Iterate other) {
    setSum(base, factor, factor, other);
  }

  /** With a factor of its own for y. */
  void setSum(Iterate base, double factor, double dualFactor, Iterate other) {
    LongVectors.setSum(x, base.x, factor, other.x);
    LongVectors.setSum(s, base.s, factor, other.s);
    LongVectors.setSum(y, base.y, dualFactor, other.y);
    tau = base.tau + factor * other.tau;
    kappa = base.kappa + factor * other.kappa;
  }

  /** Trades values with another iterate, without copying them. */
  void swapWith(Iterate other) {
    Iterate own = new Iterate(x, s, y, tau, kappa);
    adopt(other);
    other.adopt(own);
  }

  private void adopt(Iterate other) {
    x = other.x;
    s = other.s;
    y = other.y;
    tau = other.tau;
    kappa = other.kappa;
  }

  boolean isFinite() {
    return Double.isFinite(Vectors.dot(x, x) + LongVectors.dot(s, y) + tau + kappa);
  }
}
