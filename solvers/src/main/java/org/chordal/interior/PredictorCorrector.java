package org.chordal.interior;

import java.util.Optional;

/**
 * One step of Mehrotra's method (1992) from a point that need not be feasible. The predictor aims
 * at the optimum; how far it gets sets the centring of the corrector, which reuses its
 * factorisation.
 */
final class PredictorCorrector {
  private static final int MOST_REFINEMENTS = 6;
  private static final int MOST_RETREATS = 12;
  private static final double RETREAT = 0.85;
  private static final double BEYOND_FULL_STEP = 1.2;

  private final Cones cones;
  private final NewtonSystem system;
  private final DataScales scales;
  private final double tolerance;
  double primalStep;
  double dualStep;

  PredictorCorrector(Cones cones, NewtonSystem system, DataScales scales, double tolerance) {
    this.cones = cones;
    this.system = system;
    this.scales = scales;
    this.tolerance = tolerance;
  }

  /** Sets the cones' scaling at a point; false if it is not inside them. */
  boolean scaleAt(Iterate point) {
    return cones.least(cone -> cone.scale(point.s(), point.y()) ? 1 : 0) > 0;
  }

  /** The next point, with the cones scaled at it; empty if the arithmetic has broken down. */
  Optional<Iterate> advance(Iterate point, Residuals residuals) {
    if (!system.factor()) {
      return Optional.empty();
    }
    double[] target = new double[cones.slotCount];
    Vectors.addMultiple(target, -1, point.y());
    cones.equations.forEach(equation -> equation.clear(target));
    cones.forEach(cone -> cone.subtractScaled(residuals.primal, target));
    Iterate predictor = direction(point, residuals, target, 1);
    chooseSteps(predictor, 1);
    double shortest = Math.min(primalStep, dualStep);
    double reached =
        residuals.complementarity
            + primalStep * Vectors.dot(predictor.s(), point.y())
            + dualStep * Vectors.dot(point.s(), predictor.y())
            + primalStep * dualStep * Vectors.dot(predictor.s(), predictor.y());
    double centring =
        Math.pow(
            Math.max(0, Math.min(1, reached / residuals.complementarity)),
            Math.max(1, 3 * shortest * shortest));
    // Closing the gap far beyond the tolerance would only spoil the conditioning.
    double enough =
        0.1
            * tolerance
            * (1 + Math.abs(residuals.primalObjective) + Math.abs(residuals.dualObjective));
    double mu =
        Math.max(
                centring * residuals.complementarity,
                Math.min(enough, 0.3 * residuals.complementarity))
            / cones.degree;
    cones.forEach(cone -> cone.addCorrection(mu, predictor.s(), predictor.y(), target));
    Iterate corrector = direction(point, residuals, target, MOST_REFINEMENTS);
    chooseSteps(corrector, 0.9 + 0.08 * shortest);
    for (int retreat = 0; retreat < MOST_RETREATS; retreat++) {
      Iterate next = point.plus(primalStep, dualStep, corrector);
      if (scaleAt(next)) {
        return Optional.of(next);
      }
      primalStep *= RETREAT;
      dualStep *= RETREAT;
    }
    return Optional.empty();
  }

  private void chooseSteps(Iterate direction, double share) {
    primalStep =
        Math.min(
            1,
            share * cones.least(cone -> cone.longestStep(false, direction.s(), BEYOND_FULL_STEP)));
    dualStep =
        Math.min(
            1,
            share * cones.least(cone -> cone.longestStep(true, direction.y(), BEYOND_FULL_STEP)));
  }

  /**
   * Starts from dx = 0 and corrects until the dual equations and the equalities hold. The defect is
   * measured on the direction itself, so the corrections also undo regularisation and the rounding
   * in H.
   */
  private Iterate direction(Iterate point, Residuals residuals, double[] target, int refinements) {
    Iterate direction =
        new Iterate(new double[point.x().length], residuals.primal.clone(), target.clone());
    double gapScale = 1 + Math.abs(residuals.primalObjective);
    double negligible =
        0.01
            * tolerance
            * Math.min(
                1 + Math.min(scales.largestCost, scales.largestConstant),
                gapScale / (1 + Vectors.largestMagnitude(point.x())));
    double[] defect = defect(direction, residuals);
    for (int pass = 0; pass <= refinements; pass++) {
      Iterate corrected = corrected(direction, defect.clone());
      double[] left = defect(corrected, residuals);
      double shrinkage = pass == 0 ? 0 : Vectors.norm(left) / Vectors.norm(defect);
      if (shrinkage < 1) {
        direction = corrected;
        defect = left;
      }
      if (!(shrinkage < 0.8)
          || Vectors.norm(defect) <= Math.max(negligible, 1e-3 * Vectors.norm(residuals.dual))) {
        break;
      }
    }
    double[] slacks = direction.s();
    cones.equations.forEach(equation -> equation.clear(slacks));
    return direction;
  }

  private double[] defect(Iterate direction, Residuals residuals) {
    double[] defect = new double[system.unknownCount()];
    Vectors.addMultiple(residuals.dual.length, defect, -1, residuals.dual);
    cones.addAdjoint(direction.y(), defect);
    cones.equations.forEach(equation -> equation.setRightSide(direction.s(), defect));
    return defect;
  }

  private Iterate corrected(Iterate direction, double[] change) {
    system.solve(change);
    double[] x = direction.x().clone();
    Vectors.addMultiple(x, 1, change);
    double[] s = new double[cones.slotCount];
    cones.addAffine(change, 0, s);
    double[] y = direction.y().clone();
    cones.forEach(cone -> cone.subtractScaled(s, y));
    cones.equations.forEach(equation -> equation.addMultipliers(change, y));
    Vectors.addMultiple(s, 1, direction.s());
    return new Iterate(x, s, y);
  }
}
