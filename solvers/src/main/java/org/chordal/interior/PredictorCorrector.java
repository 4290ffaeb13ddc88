package org.chordal.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * One step of Mehrotra's method (1992) from a point that need not be feasible. The predictor aims
 * at the optimum; how far it gets sets the centring of the corrector, which reuses its
 * factorisation.
 */
final class PredictorCorrector {
  private static final int MOST_REFINEMENTS = 8;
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
    // Closing the gap far beyond the tolerance would only spoil the conditioning.
    double enough =
        0.1
            * tolerance
            * (1 + Math.abs(residuals.primalObjective) + Math.abs(residuals.dualObjective));
    Iterate predictor =
        direction(point, dualResidualToRemove(point, residuals, enough), residuals, target, 1);
    chooseSteps(predictor, 1);
    double shortest = Math.min(primalStep, dualStep);
    double reached =
        residuals.complementarity
            + primalStep * Vectors.dot(predictor.s(), point.y())
            + dualStep * Vectors.dot(point.s(), predictor.y())
            + primalStep * dualStep * Vectors.dot(predictor.s(), predictor.y());
    double centring =
        Math.pow(
            Math.max(0, Math.min(1, reached / (Double.MIN_NORMAL + residuals.complementarity))),
            Math.max(1, 3 * shortest * shortest));
    double mu =
        Math.max(
                centring * residuals.complementarity,
                Math.min(enough, 0.3 * residuals.complementarity))
            / cones.degree;
    cones.forEach(cone -> cone.addCorrection(mu, predictor.s(), predictor.y(), target));
    Iterate corrector =
        direction(
            point,
            dualResidualToRemove(point, residuals, mu * cones.degree),
            residuals,
            target,
            MOST_REFINEMENTS);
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

  /**
   * A residual that is within the tolerance and small beside the gap is left in place. Where the
   * dual has no interior, it is all that keeps x bounded.
   */
  private double[] dualResidualToRemove(Iterate point, Residuals residuals, double gap) {
    double kept =
        Math.min(
            1,
            Math.min(
                0.3 * tolerance / residuals.dualError,
                gap / (Double.MIN_NORMAL + Math.abs(Vectors.dot(point.x(), residuals.dual)))));
    return Arrays.stream(residuals.dual).map(residual -> (1 - kept) * residual).toArray();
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
  private Iterate direction(
      Iterate point, double[] dualResidual, Residuals residuals, double[] target, int refinements) {
    Iterate direction =
        new Iterate(new double[point.x().length], residuals.primal.clone(), target.clone());
    double gapScale = 1 + Math.abs(residuals.primalObjective);
    double negligible =
        0.01
            * tolerance
            * Math.min(
                1 + Math.min(scales.largestCost, scales.largestConstant),
                gapScale / (1 + Vectors.largestMagnitude(point.x())));
    double[] first = imageOf(direction);
    Vectors.addMultiple(dualResidual.length, first, -1, dualResidual);
    direction.add(1, correction(first));
    double[] defect = imageOf(direction);
    Vectors.addMultiple(dualResidual.length, defect, -1, dualResidual);
    refine(direction, defect, Math.max(negligible, 1e-3 * Vectors.norm(dualResidual)), refinements);
    cones.equations.forEach(equation -> equation.clear(direction.s()));
    return direction;
  }

  /**
   * Each correction is made orthogonal to the earlier ones in its effect, as in the conjugate
   * residual method.
   */
  private void refine(Iterate direction, double[] defect, double enough, int refinements) {
    List<Iterate> corrections = new ArrayList<>();
    List<double[]> images = new ArrayList<>();
    while (corrections.size() < refinements && Vectors.norm(defect) > enough) {
      Iterate correction = correction(defect.clone());
      double[] image = imageOf(correction);
      double length = Vectors.norm(image);
      for (int k = 0; k < images.size(); k++) {
        double overlap =
            Vectors.dot(image, images.get(k)) / Vectors.dot(images.get(k), images.get(k));
        Vectors.addMultiple(image, -overlap, images.get(k));
        correction.add(-overlap, corrections.get(k));
      }
      if (!(Vectors.norm(image) > 1e-10 * length)) {
        return;
      }
      double step = -Vectors.dot(defect, image) / Vectors.dot(image, image);
      direction.add(step, correction);
      Vectors.addMultiple(defect, step, image);
      corrections.add(correction);
      images.add(image);
    }
  }

  /** What a direction does to the dual equations and to the equalities. */
  private double[] imageOf(Iterate direction) {
    double[] image = new double[system.unknownCount()];
    cones.addAdjoint(direction.y(), image);
    cones.equations.forEach(equation -> equation.setRightSide(direction.s(), image));
    return image;
  }

  /** The change whose image cancels a defect, which is overwritten. */
  private Iterate correction(double[] defect) {
    system.solve(defect);
    Iterate change =
        new Iterate(
            Arrays.copyOf(defect, system.variableCount()),
            new double[cones.slotCount],
            new double[cones.slotCount]);
    cones.addAffine(defect, 0, change.s());
    cones.forEach(cone -> cone.subtractScaled(change.s(), change.y()));
    cones.equations.forEach(equation -> equation.addMultipliers(defect, change.y()));
    return change;
  }
}
