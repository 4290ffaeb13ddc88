package org.chordal.interior;

import java.util.Optional;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.Solution;
import org.chordal.model.Status;
import org.jspecify.annotations.Nullable;

/**
 * Watches the iterates for a proof of infeasibility. On the way to a ray kappa / tau grows without
 * bound, but on the way to a very large optimum it only grows for a while. So the first proof is
 * held back until that ratio has grown much further, and is withdrawn if it falls instead, or if
 * the objective that it called unbounded comes back.
 */
final class RaySearch {
  /**
   * Tau stays near 1 if there is an optimum within the start. Below this, a ray is worth a look.
   */
  private static final double VANISHING_TAU = 1e-3;

  /** The growth that confirms a proof, which takes about four steps. */
  private static final double CONFIRMING = 1e8;

  private static final double REFUTING = 1e-2;

  private final SelfDual embedding;
  private final Posed posed;
  private final double tolerance;
  private final Iterate previous;
  private @Nullable Solution proof;
  private double ratioAtProof;

  /** Whether the proof is a direction of x, and its gain divided by tau. */
  private boolean isPrimal;

  private double gainAtProof;

  RaySearch(SelfDual embedding, Posed posed, double tolerance) {
    this.embedding = embedding;
    this.posed = posed;
    this.tolerance = tolerance;
    previous = embedding.start();
  }

  /** To be asked once for each point, in order. */
  boolean isConfirmedAt(Iterate point, Residuals residuals) {
    double ratio = point.kappa / point.tau;
    if (ratio < REFUTING * ratioAtProof || gainAt(point, residuals) < REFUTING * gainAtProof) {
      proof = null;
    }
    boolean isDue =
        point.tau < VANISHING_TAU
            && residuals.dualValue > residuals.primalValue
            && ratio > (proof == null ? 1 : CONFIRMING) * ratioAtProof;
    boolean isConfirmed = isDue && proof != null;
    if (isDue && (isRay(point) || isRayAtZeroTau(point))) {
      ratioAtProof = ratio;
      gainAtProof = gainAt(point, residuals);
    }
    previous.set(point);
    return isConfirmed;
  }

  private double gainAt(Iterate point, Residuals residuals) {
    return Math.max(0, isPrimal ? -residuals.primalValue : residuals.dualValue) / point.tau;
  }

  /**
   * A point's equations miss those of a ray by tau times the costs or constants. Extrapolating the
   * last step removes that, where rounding lets the method itself go no further.
   */
  private boolean isRayAtZeroTau(Iterate point) {
    if (!(point.tau < previous.tau / 2)) {
      return false;
    }
    previous.setSum(point, -point.tau / previous.tau, previous);
    // A loose bound would magnify the least error of sign in its multiplier.
    embedding.cones.clearNegatives(previous.s);
    embedding.cones.clearNegatives(previous.y);
    return isRay(previous);
  }

  /** A ray is scaled to a gain of 1, and its other side is zero. */
  private boolean isRay(Iterate point) {
    double dualGain = -embedding.cones.map.addAdjoint(0, point.y, new double[point.x.length]);
    double primalGain = -Vectors.dot(embedding.costs, point.x);
    if (dualGain > 0 && proves(point, 0, 1 / dualGain)) {
      return true;
    }
    if (!(primalGain > 0 && proves(point, 1 / primalGain, 0))) {
      return false;
    }
    // The slack still holds tau times the constants, so the image Ax replaces it if that proves
    // too.
    Iterate exact = new Iterate(embedding);
    exact.x = point.x;
    embedding.cones.map.addAffine(point.x, 0, exact.s);
    embedding.cones.clearEquations(exact.s);
    embedding.cones.clearNegatives(exact.s);
    proves(exact, 1 / primalGain, 0);
    return true;
  }

  private boolean proves(Iterate point, double primalFactor, double dualFactor) {
    Solution ray = posed.recover(embedding.solutionOf(point, primalFactor, dualFactor, tolerance));
    boolean proves =
        ray.status() == Status.PRIMAL_INFEASIBLE || ray.status() == Status.DUAL_INFEASIBLE;
    if (proves) {
      proof = ray;
      isPrimal = primalFactor > 0;
    }
    return proves;
  }

  /** The ray in a point that proves something as it stands, without what tau adds to it. */
  Optional<Solution> proofAt(Iterate point) {
    return isRay(point) ? proof() : Optional.empty();
  }

  /** The proof that stands: confirmed, or as far as the method could follow it. */
  Optional<Solution> proof() {
    return Optional.ofNullable(proof);
  }
}
