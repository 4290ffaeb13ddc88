package org.chordal.interior;

import org.chordal.interior.internal.cone.Cones;
import org.chordal.interior.internal.newton.NewtonSystem;
import org.chordal.internal.vector.LongVectors;

/**
 * The steps of Mehrotra's method (1992) on the {@link SelfDual embedding}. The predictor aims at a
 * solution; how far it gets sets the centring of the corrector, which reuses its factorisation.
 */
final class PredictorCorrector {
  /** The predictor only steers, so it need not be as exact as the step that is taken. */
  private static final int PREDICTOR_REFINEMENTS = 2;

  private static final int REFINEMENTS = 8;

  /** The step itself gets more refinements, as far as each one's slots fit into this many. */
  private static final int SPARE_SLOTS = 1 << 22;

  private static final int MOST_REFINEMENTS = 32;

  /** Mehrotra's rule: the corrector centres on this power of the share that the predictor left. */
  private static final int CENTRING_POWER = 2;

  /** After a shorter predictor the second-order term would mislead, and counts only in part. */
  private static final double TRUSTED_REACH = 0.5;

  /** The share of the way to the boundary that is gone: the first after a blocked predictor. */
  private static final double CAUTIOUS_SHARE = 0.9;

  private static final double BOLD_SHARE = 0.99;

  /** A step may turn out too long by rounding, or by the estimate of a large cone. */
  private static final double RETREAT = 0.8;

  private static final int MOST_RETREATS = 10;

  /** A change of the start that could be this many times as long leaves it nearly central. */
  private static final double ROOM_FOR_FEASIBILITY = 3;

  final Iterate point;
  final Residuals residuals;

  /** The length of the latest step. */
  double stepLength;

  private final SelfDual embedding;
  private final Cones cones;
  private final Directions directions;
  private final Iterate predictor;
  private final Iterate corrector;

  PredictorCorrector(SelfDual embedding, NewtonSystem system) {
    this.embedding = embedding;
    cones = embedding.cones;
    point = embedding.start();
    residuals = new Residuals(embedding);
    directions = new Directions(embedding, system, point, residuals);
    predictor = new Iterate(embedding);
    corrector = new Iterate(embedding);
    cones.scale(point.s, point.y);
    residuals.measure(point);
  }

  /**
   * Moves to the next point; false, with the point as it was, if the arithmetic has broken down.
   */
  boolean advance() {
    if (!directions.prepare(REFINEMENTS)) {
      return false;
    }
    if (stepLength == 0 && canStartFeasible()) {
      return move(1);
    }
    double reach = predict();
    correct(Math.pow(1 - reach, CENTRING_POWER), Math.min(1, reach / TRUSTED_REACH));
    double share = CAUTIOUS_SHARE + (BOLD_SHARE - CAUTIOUS_SHARE) * reach;
    double step = share * longestStep(corrector, 1 / share);
    if (directions.haveNeededRefining()) {
      cones.favourAccuracy();
    }
    return move(step);
  }

  /**
   * Where the variables can add a multiple of the identity, as under a bound on the trace, the
   * start is all but feasible. Making it so saves a product with H in every step.
   */
  private boolean canStartFeasible() {
    if (cones.hasEquations()) {
      return false;
    }
    directions.fitPrimal(corrector);
    return longestStep(corrector, ROOM_FOR_FEASIBILITY) == ROOM_FOR_FEASIBILITY;
  }

  /** Returns how far the predictor could go. */
  private double predict() {
    aimAtZero(predictor);
    directions.solve(1, predictor, PREDICTOR_REFINEMENTS);
    return longestStep(predictor, 1);
  }

  private void correct(double centring, double weight) {
    double mu = centring * residuals.mu;
    aimAtZero(corrector);
    cones.addCorrection(mu, weight, predictor.s, predictor.y, corrector.y);
    corrector.kappa +=
        (embedding.tauWeight() * mu - weight * predictor.tau * predictor.kappa) / point.tau;
    int affordable = Math.min(MOST_REFINEMENTS, SPARE_SLOTS / (cones.slotCount + 1));
    directions.solve(1 - centring, corrector, Math.max(REFINEMENTS, affordable));
  }

  private void aimAtZero(Iterate direction) {
    LongVectors.setMultiple(direction.y, -1, point.y);
    direction.kappa = -point.kappa;
  }

  private double longestStep(Iterate direction, double limit) {
    double step = limit;
    step = direction.tau < 0 ? Math.min(step, -point.tau / direction.tau) : step;
    step = direction.kappa < 0 ? Math.min(step, -point.kappa / direction.kappa) : step;
    return cones.longestStep(point.s, direction.s, point.y, direction.y, step);
  }

  private boolean move(double longest) {
    // The predictor has served, and lends its room to the trial point.
    Iterate trial = predictor;
    stepLength = longest;
    for (int retreat = 0; retreat < MOST_RETREATS && stepLength > 0; retreat++) {
      trial.setSum(point, stepLength, corrector);
      if (trial.isFinite() && cones.scale(trial.s, trial.y)) {
        point.swapWith(trial);
        residuals.measure(point);
        return true;
      }
      stepLength *= RETREAT;
    }
    return false;
  }
}
