package org.chordal.interior;

import java.util.Arrays;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.vector.LongVectors;
import org.chordal.internal.vector.Vectors;

/**
 * How far a point is from solving the {@link SelfDual embedding}. One instance serves every point.
 */
final class Residuals {
  private final SelfDual embedding;

  /** Ax + b tau - s. */
  final double[] primal;

  /** c tau + Px - A'y. */
  final double[] dual;

  /** kappa + c'x + b'y + x'Px / tau. */
  double gap;

  /** c'x and -b'y, not yet divided by tau. */
  double primalValue;

  double dualValue;

  /** x'Px / (2 tau), which the primal objective gains and the dual one loses. */
  double bend;

  /** s'y. */
  double complementarity;

  /** The mean of the complementary products, that of tau and kappa among them. */
  double mu;

  /** While this is set, the primal residual is known to be mere rounding, and counts as zero. */
  boolean isPrimalFeasible;

  private double tau;
  private double largestPrimal;

  Residuals(SelfDual embedding) {
    Interruption.check();
    this.embedding = embedding;
    primal = new double[embedding.cones.slotCount];
    dual = new double[embedding.costs.length];
  }

  void measure(Iterate point) {
    tau = point.tau;
    LongVectors.setMultiple(primal, -1, point.s);
    embedding.cones.map.addAffine(point.x, tau, primal);
    LongVectors.setMultiple(dual, tau, embedding.costs);
    dualValue = -embedding.cones.map.addAdjoint(-1, point.y, dual);
    primalValue = Vectors.dot(embedding.costs, point.x);
    bend = embedding.quadratic.addProduct(1, point.x, dual) / (2 * tau);
    gap = point.kappa + primalValue - dualValue + 2 * bend;
    complementarity = LongVectors.dot(point.s, point.y);
    largestPrimal = LongVectors.largestMagnitude(primal);
    if (isPrimalFeasible) {
      Arrays.fill(primal, 0);
    }
    mu = (complementarity + tau * point.kappa) / embedding.degree();
  }

  /** The largest primal residual of the point that this stands for, in the data's unit. */
  double primalError() {
    return largestPrimal / (tau * embedding.primalUnit);
  }

  double dualError() {
    return Vectors.largestMagnitude(dual) / (tau * embedding.dualUnit);
  }

  double gapError() {
    double unit = embedding.primalUnit * embedding.dualUnit;
    return Math.max(complementarity / tau, Math.abs(primalValue - dualValue + 2 * bend))
        / (tau * unit + Math.abs(primalValue + bend) + Math.abs(dualValue - bend));
  }

  double largestError() {
    return Math.max(gapError(), Math.max(primalError(), dualError()));
  }

  /** How far the point has come, as an optimum or as a ray: 1 at the start. */
  double progress() {
    return mu / (embedding.primalUnit * embedding.dualUnit);
  }
}
