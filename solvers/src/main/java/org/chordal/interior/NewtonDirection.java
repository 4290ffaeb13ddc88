package org.chordal.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chordal.interior.internal.cone.Cones;
import org.chordal.interior.internal.newton.NewtonSystem;
import org.chordal.internal.constants.Defaults;
import org.chordal.internal.vector.LongVectors;
import org.chordal.internal.vector.Vectors;

/**
 * Solves the linearised embedding at one point, for any target of the complementarity.
 *
 * <p>A direction comes from the factor, and is corrected until the dual equations and the
 * equalities hold. Every correction keeps ds = A dx + b dtau and dy = -H ds, and the defect is
 * measured on the direction itself. So corrections undo the regularisation of the factor and the
 * rounding in H alike. Each is made orthogonal to the earlier ones in its effect, as in the
 * generalised conjugate residual method (Eisenstat, Elman and Schultz, 1983).
 */
final class NewtonDirection {
  /** A defect this small beside the residuals that a step leaves does not slow the method. */
  private static final double HARMLESS_DEFECT = 1e-3;

  /** At fixed tau the next step removes all of a defect, so none adds up. */
  private static final double HARMLESS_AT_FIXED_TAU = 0.1;

  /** A correction that the earlier ones all but span adds only rounding. */
  private static final double LEAST_NOVELTY = 1e-10;

  private final SelfDual embedding;
  private final Cones cones;
  private final NewtonSystem system;
  private final Iterate point;
  private final Residuals residuals;

  /** The defect of ds = r and dy = -H r, for the primal residual r. */
  private final double[] effectOfResidual;

  /** The direction in which tau doubles, and all equations but that of the gap stay as they are. */
  private final Iterate alongTau;

  private boolean hasLeftDefect;
  private double gapAlongTau;
  private boolean haveNeededRefining;
  private final double[] defect;
  private final double[] solution;
  private final List<Correction> corrections = new ArrayList<>();

  /** A change of a direction, and what it does to the defect. */
  private record Correction(Iterate change, double[] effect) {}

  /** The point and its residuals are read anew by each {@link #factor}. */
  NewtonDirection(SelfDual embedding, NewtonSystem system, Iterate point, Residuals residuals) {
    this.embedding = embedding;
    this.system = system;
    this.point = point;
    this.residuals = residuals;
    cones = embedding.cones;
    effectOfResidual = new double[system.unknownCount()];
    alongTau = new Iterate(embedding);
    defect = new double[system.unknownCount()];
    solution = new double[system.unknownCount()];
  }

  /** Factors the system for the cones' present scaling; false if the arithmetic has broken down. */
  boolean factor() {
    if (!system.factor()) {
      return false;
    }
    measureEffectOfResidual();
    return true;
  }

  /** What {@link #solve} needs beside the factor; false if the arithmetic has broken down. */
  boolean findTauDirection(int refinements) {
    // Starting from dx = x leaves only s and a small residual for H, and H s is known to be y.
    LongVectors.setMultiple(alongTau.y, -1, point.y);
    alongTau.tau = point.tau;
    alongTau.kappa = -point.kappa;
    System.arraycopy(point.x, 0, alongTau.x, 0, point.x.length);
    solveOnce(1, 0, alongTau);
    Vectors.addMultiple(alongTau.x, 1, point.x);
    LongVectors.setSum(alongTau.s, alongTau.s, 1, point.s);
    measureEffect(alongTau, defect);
    refine(alongTau, refinements, HARMLESS_DEFECT, false);
    gapAlongTau = effectOnGap(alongTau);
    return Double.isFinite(gapAlongTau) && gapAlongTau != 0;
  }

  /** Finds the direction that keeps tau and removes both residuals, given the target of dy. */
  void solveAtFixedTau(Iterate direction, int refinements) {
    direction.tau = 0;
    solveOnce(1, 1, direction);
    measureDefect(direction, 1);
    refine(direction, refinements, HARMLESS_AT_FIXED_TAU, false);
    cones.clearEquations(direction.s);
  }

  /**
   * Finds the direction that removes a share of each residual.
   *
   * @param direction holds on entry the targets of dy and dkappa, in y and kappa
   */
  void solve(double share, Iterate direction, int refinements) {
    direction.tau = 0;
    Arrays.fill(direction.x, 0);
    solveOnce(share, share, direction);
    direction.add(
        -(effectOnGap(direction) + share * embedding.degree() * residuals.mu) / gapAlongTau,
        alongTau);
    measureDefect(direction, share);
    refine(direction, refinements, HARMLESS_DEFECT, true);
    cones.clearEquations(direction.s);
  }

  private void measureEffectOfResidual() {
    if (residuals.isPrimalFeasible) {
      Arrays.fill(effectOfResidual, 0);
      return;
    }
    LongVectors.setMultiple(alongTau.s, 1, residuals.primal);
    Arrays.fill(alongTau.y, 0);
    Arrays.fill(alongTau.x, 0);
    alongTau.tau = 0;
    cones.subtractScaled(alongTau.s, alongTau.y);
    measureEffect(alongTau, effectOfResidual);
  }

  /**
   * Whether a direction removes all of the dual residual, as none does if the costs are out of
   * reach.
   */
  boolean removesDualResidual(Iterate direction) {
    measureDefect(direction, 1);
    return Vectors.largestMagnitude(defect) * embedding.dualUnit
        <= Defaults.NEWTON_DEFECT * Vectors.largestMagnitude(residuals.dual);
  }

  /** The change to the feasible slack that is nearest a multiple of s, in the norm of H. */
  void fitSlack(double multiple, Iterate direction) {
    LongVectors.setMultiple(direction.y, multiple - 1, point.y);
    direction.tau = 0;
    solveOnce(1, 0, direction);
  }

  /** The least change of y, in the norm of H, that removes the dual residual. */
  void fitMultiplier(Iterate direction) {
    Arrays.fill(direction.y, 0);
    direction.tau = 0;
    solveOnce(0, 1, direction);
  }

  /** Whether the latest direction has a harmful defect even after its refinement. */
  boolean hasLeftDefect() {
    return hasLeftDefect;
  }

  /** Whether the factor alone has ever left a harmful defect. */
  boolean haveNeededRefining() {
    return haveNeededRefining;
  }

  /**
   * Completes a direction, given its dtau and the target of dy, to remove shares of the residuals.
   * With P, dx is replaced by its change from the value given.
   */
  private void solveOnce(double primalShare, double dualShare, Iterate direction) {
    LongVectors.setMultiple(direction.s, primalShare, residuals.primal);
    Arrays.fill(defect, 0);
    addEffectOnDual(direction, defect);
    Vectors.addMultiple(defect, primalShare, effectOfResidual);
    subtractDualResidual(dualShare);
    cancelDefect(direction);
  }

  /** What a direction lacks to remove a share of the dual residual. */
  private void measureDefect(Iterate direction, double share) {
    measureEffect(direction, defect);
    subtractDualResidual(share);
  }

  private void subtractDualResidual(double share) {
    Vectors.addMultiple(
        embedding.costs.length, defect, -share / embedding.dualUnit, residuals.dual);
  }

  /**
   * Sets dx as the factor proposes it, adds A dx to ds, and subtracts H times all of ds from dy.
   */
  private void cancelDefect(Iterate direction) {
    for (int i = 0; i < solution.length; i++) {
      solution[i] =
          defect[i] * (i < direction.x.length ? embedding.dualUnit : embedding.primalUnit);
    }
    system.solve(solution);
    System.arraycopy(solution, 0, direction.x, 0, direction.x.length);
    cones.map.addAffine(direction.x, 0, direction.s);
    cones.subtractScaled(direction.s, direction.y);
    cones.addEquationMultipliers(solution, direction.y);
  }

  private void refine(Iterate direction, int refinements, double share, boolean keepsGap) {
    double harmless = share * residuals.progress();
    for (int k = 0; k < refinements && Vectors.largestMagnitude(defect) > harmless; k++) {
      haveNeededRefining = true;
      Correction next = correct(k, keepsGap);

      double length = Vectors.norm(next.effect);
      for (Correction earlier : corrections.subList(0, k)) {
        double overlap =
            Vectors.dot(next.effect, earlier.effect) / Vectors.dot(earlier.effect, earlier.effect);
        Vectors.addMultiple(next.effect, -overlap, earlier.effect);
        next.change.add(-overlap, earlier.change);
      }
      if (!(Vectors.norm(next.effect) > LEAST_NOVELTY * length)) {
        break;
      }
      double step = -Vectors.dot(defect, next.effect) / Vectors.dot(next.effect, next.effect);
      direction.add(step, next.change);
      Vectors.addMultiple(defect, step, next.effect);
    }
    hasLeftDefect = Vectors.largestMagnitude(defect) > harmless;
  }

  /** The k-th correction, as the factor proposes it for the present defect. */
  private Correction correct(int k, boolean keepsGap) {
    if (k == corrections.size()) {
      corrections.add(new Correction(new Iterate(embedding), new double[defect.length]));
    }
    Iterate change = corrections.get(k).change;
    Arrays.fill(change.s, 0);
    Arrays.fill(change.y, 0);
    change.tau = 0;
    change.kappa = 0;
    cancelDefect(change);
    if (keepsGap) {
      change.add(-effectOnGap(change) / gapAlongTau, alongTau);
    }
    measureEffect(change, corrections.get(k).effect);
    return corrections.get(k);
  }

  /** What a direction does to the dual equations and to the equalities, in the data's units. */
  private void measureEffect(Iterate direction, double[] effect) {
    int variables = direction.x.length;
    Arrays.fill(effect, 0);
    addEffectOnDual(direction, effect);
    cones.subtractEquations(direction.s, effect);
    Vectors.scale(effect.length - variables, effect, variables, 1 / embedding.primalUnit);
  }

  private void addEffectOnDual(Iterate direction, double[] effect) {
    cones.map.addAdjoint(1 / embedding.dualUnit, direction.y, effect);
    Vectors.addMultiple(
        direction.x.length, effect, -direction.tau / embedding.dualUnit, embedding.costs);
    embedding.quadratic.addProduct(-1 / embedding.dualUnit, direction.x, effect);
  }

  /**
   * The equation of the gap, times tau and with c and b replaced by way of the other equations. Its
   * terms are then all as small as mu, where c'dx + b'dy would be a difference of large numbers. A
   * direction satisfies it when this is minus its share of all the complementary products.
   */
  private double effectOnGap(Iterate direction) {
    return point.tau * direction.kappa
        + (point.kappa - residuals.gap) * direction.tau
        + LongVectors.dot(point.s, direction.y)
        + cones.dotOutsideEquations(point.y, direction.s)
        + (residuals.isPrimalFeasible ? 0 : LongVectors.dot(residuals.primal, direction.y))
        + Vectors.dot(residuals.dual, direction.x);
  }
}
