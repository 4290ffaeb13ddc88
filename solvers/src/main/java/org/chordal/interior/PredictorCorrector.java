package org.chordal.interior;

import org.chordal.interior.internal.cone.Cones;
import org.chordal.interior.internal.newton.NewtonSystem;
import org.chordal.internal.vector.LongVectors;

/**
 * The steps of Mehrotra's method (1992) on the {@link SelfDual embedding}. The predictor aims at a
 * solution; how far it gets sets the centring of the corrector, which reuses its factorisation.
 *
 * <p>From a {@link FeasibleStart} an optimum exists, and the embedding has nothing to find. Then
 * tau stays fixed, which saves one solve of three, and each side goes as far as it can.
 *
 * <p>Tau is also fixed near an optimum, once refinement no longer makes the directions exact. In
 * the embedding the residuals fall only as fast as mu, and the Newton system's condition grows as
 * mu falls. At fixed tau each step aims at all of the residuals, and at the last step's defect too.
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

  /** With a gap as small as this, the iterates are not on their way to a ray. */
  private static final double SETTLED_GAP = 1e-5;

  final Iterate point;
  final Residuals residuals;

  /** The length of the latest step. */
  double stepLength;

  private final SelfDual embedding;
  private final Cones cones;
  private final NewtonDirection newton;
  private final Iterate predictor;
  private final Iterate corrector;
  private boolean hasFixedTau;

  /** How far the slack and the multiplier go along a direction. */
  private record Step(double primal, double dual) {
    double shorter() {
      return Math.min(primal, dual);
    }
  }

  PredictorCorrector(SelfDual embedding, NewtonSystem system) {
    this.embedding = embedding;
    cones = embedding.cones;
    point = embedding.start();
    residuals = new Residuals(embedding);
    newton = new NewtonDirection(embedding, system, point, residuals);
    predictor = new Iterate(embedding);
    corrector = new Iterate(embedding);
    cones.scale(point.s, point.y);
    residuals.measure(point);
  }

  /**
   * Moves to the next point; false, with the point as it was, if the arithmetic has broken down.
   */
  boolean advance() {
    if (!newton.factor()) {
      return false;
    }
    if (stepLength == 0 && cones.areSymmetric() && !embedding.quadratic.isPresent()) {
      FeasibleStart start = new FeasibleStart(cones, newton, point);
      if (start.fitPrimal(corrector)) {
        boolean fitsBothSides = start.fitDual(corrector, predictor);
        if (fitsBothSides) {
          start.drawNearer(corrector, predictor);
        }
        return moveToFit(fitsBothSides);
      }
    }
    if (!hasFixedTau && !newton.findTauDirection(REFINEMENTS)) {
      return false;
    }
    aimAtZero(predictor);
    solve(1, predictor, PREDICTOR_REFINEMENTS);
    Step reach = longestStep(predictor, 1);
    correct(
        Math.max(Math.pow(shareLeft(reach), CENTRING_POWER), shareLeftByCurvature(reach)),
        Math.min(1, reach.shorter() / TRUSTED_REACH));
    double share = CAUTIOUS_SHARE + (BOLD_SHARE - CAUTIOUS_SHARE) * reach.shorter();
    Step longest = longestStep(corrector, 1 / share);
    if (newton.haveNeededRefining()) {
      cones.favourAccuracy();
      residuals.isPrimalFeasible = false;
    }
    if (!move(new Step(share * longest.primal, share * longest.dual))) {
      return false;
    }
    residuals.measure(point);
    hasFixedTau |=
        newton.hasLeftDefect()
            && !embedding.quadratic.isPresent()
            && residuals.gapError() < SETTLED_GAP;
    return true;
  }

  /** Only the whole of the change makes the start feasible. */
  private boolean moveToFit(boolean fitsBothSides) {
    if (!move(new Step(1, 1))) {
      return false;
    }
    residuals.isPrimalFeasible = stepLength == 1;
    hasFixedTau = fitsBothSides && stepLength == 1;
    keepTauCentral(point);
    residuals.measure(point);
    return true;
  }

  private void keepTauCentral(Iterate iterate) {
    if (hasFixedTau) {
      iterate.kappa = LongVectors.dot(iterate.s, iterate.y) / iterate.tau;
    }
  }

  private void solve(double share, Iterate direction, int refinements) {
    if (hasFixedTau) {
      newton.solveAtFixedTau(direction, refinements);
    } else {
      newton.solve(share, direction, refinements);
    }
  }

  /** Of the complementarity, after such a step along the predictor. */
  private double shareLeft(Step reach) {
    double primalPart =
        hasFixedTau ? -LongVectors.dot(predictor.s, point.y) / residuals.complementarity : 1;
    return Math.max(0, 1 - reach.primal * primalPart - reach.dual * (1 - primalPart));
  }

  /**
   * With P the changes of s and y are not orthogonal, so mu falls no further than to their product.
   * Residuals that fell faster would drive the iterates against the boundary.
   */
  private double shareLeftByCurvature(Step reach) {
    if (!embedding.quadratic.isPresent()) {
      return 0;
    }
    double product = LongVectors.dot(predictor.s, predictor.y) + predictor.tau * predictor.kappa;
    return Math.min(
        CAUTIOUS_SHARE,
        Math.pow(reach.shorter(), 2) * product / (embedding.degree() * residuals.mu));
  }

  private void correct(double centring, double weight) {
    double mu = centring * residuals.mu;
    aimAtZero(corrector);
    cones.addCorrection(mu, weight, predictor.s, predictor.y, corrector.y);
    corrector.kappa +=
        (embedding.tauWeight() * mu - weight * predictor.tau * predictor.kappa) / point.tau;
    int affordable = Math.min(MOST_REFINEMENTS, SPARE_SLOTS / (cones.slotCount + 1));
    solve(1 - centring, corrector, Math.max(REFINEMENTS, affordable));
  }

  private void aimAtZero(Iterate direction) {
    LongVectors.setMultiple(direction.y, -1, point.y);
    direction.kappa = -point.kappa;
  }

  private Step longestStep(Iterate direction, double limit) {
    if (hasFixedTau) {
      return new Step(
          cones.longestSlackStep(point.s, direction.s, limit),
          cones.longestDualStep(point.y, direction.y, limit));
    }
    double step = limit;
    step = direction.tau < 0 ? Math.min(step, -point.tau / direction.tau) : step;
    step = direction.kappa < 0 ? Math.min(step, -point.kappa / direction.kappa) : step;
    step =
        cones.longestSlackStep(
            point.s, direction.s, cones.longestDualStep(point.y, direction.y, step));
    return new Step(step, step);
  }

  private boolean move(Step step) {
    // The predictor has served, and lends its room to the trial point.
    Iterate trial = predictor;
    double share = 1;
    for (int retreat = 0; retreat < MOST_RETREATS && step.shorter() > 0; retreat++) {
      trial.setSum(point, share * step.primal, share * step.dual, corrector);
      keepTauCentral(trial);
      if (trial.isFinite() && cones.scale(trial.s, trial.y)) {
        stepLength = share * step.shorter();
        point.swapWith(trial);
        return true;
      }
      share *= RETREAT;
    }
    return false;
  }
}
