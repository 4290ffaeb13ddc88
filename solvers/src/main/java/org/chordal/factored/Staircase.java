package org.chordal.factored;

import java.util.Locale;
import java.util.function.Supplier;
import org.chordal.internal.concurrent.Deadline;
import org.chordal.internal.concurrent.Lazy;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.StopReason;
import org.chordal.progress.ProgressListener;
import org.chordal.split.Backend;
import org.chordal.transform.Transformed;
import org.jspecify.annotations.Nullable;

/**
 * One run of the Burer-Monteiro method, as a Riemannian staircase (Boumal, 2015) inside the method
 * of multipliers. Each round cuts the gradient by trust regions, and adds columns if S has a
 * negative eigenvalue that the gradient does not explain. Once all errors are small, a {@link
 * Certificate} proves the point optimal, or the rounds go on.
 */
final class Staircase {
  private static final String STAGE = "solving";

  /** A round cuts the error to this share. */
  private static final double REDUCTION = 0.1;

  /** The multipliers are updated once the minimisation errs by this share of their step. */
  private static final double INEXACTNESS = 0.2;

  /** A gradient seldom explains a negative eigenvalue beyond this share of its norm. */
  private static final double EXPLAINED_SHARE = 0.05;

  /** So many rounds may pass that neither halve the error nor reach a new rank. */
  private static final int PATIENCE = 10;

  /** The search for an eigenvalue multiplies this share of the columns that its round did. */
  private static final double SHARE_OF_SEARCH = 0.15;

  private static final int LEAST_SEARCH_STEPS = 20;

  /** A column with less than this share of the trace, and less than the error, is not needed. */
  private static final double NEGLIGIBLE_COLUMN = 1e-7;

  /** A smaller shift is lost in the rounding of a factorisation. */
  private static final double LEAST_SHIFT = 1e-13;

  private final Transformed posed;
  private final AugmentedLagrangian function;
  private final Settings settings;
  private final TrustRegions trustRegions;
  private final Ranks ranks;
  private final Supplier<Certificate> certificate;

  private int rounds;
  private Iterate latest;
  private double indefiniteness;
  private double firstOrderError = 1;
  private double error = 1;
  private double leastError = 1;

  // Both fall when they were not enough: the shift of S as a share of the tolerance, and the error
  // at which a proof is tried as a share of that shift.
  private double shiftShare = 0.5;
  private double errorShare = 1;

  private boolean hasProofFailed;
  private @Nullable Solution judged;

  /** The run ends after so many columns have been multiplied by S. */
  record Settings(double tolerance, double mostColumns, ProgressListener listener) {}

  Staircase(Transformed posed, AugmentedLagrangian function, Settings settings) {
    this.posed = posed;
    this.function = function;
    this.settings = settings;
    trustRegions = new TrustRegions(function, this::mayGoOn);
    certificate =
        new Lazy<>(
            () -> new Certificate(function.form, function.manifold.found, settings.tolerance));
    ranks = new Ranks(function);
    ranks.start();
    function.reweigh();
    latest = Iterate.of(function);
  }

  private boolean mayGoOn() {
    return function.columnCount < settings.mostColumns;
  }

  Backend.Outcome solve(int roundLimit, Deadline deadline) {
    settings.listener.log(
        "round  rank  products         objective  gradient  residual  eigenvalue");
    StopReason reason = deadline.within(() -> climb(roundLimit)).orElse(StopReason.TIME_LIMIT);
    Solution result = judged != null ? judged : boundedSolution();
    if (result.status().isConclusive()) {
      reason = StopReason.CONVERGED;
    } else {
      result = result.withRemark(remarkOn(reason));
    }
    settings.listener.progress(STAGE, 1);
    settings.listener.log(result.toString());
    return new Backend.Outcome(result, rounds, reason);
  }

  private StopReason climb(int roundLimit) {
    int highestRank = 0;
    double toHalve = Double.POSITIVE_INFINITY;
    for (int idle = 0; idle < PATIENCE && mayGoOn(); idle++) {
      if (rounds >= roundLimit) {
        return StopReason.ITERATION_LIMIT;
      }
      Lanczos search = descend();
      if (!measure()) {
        return StopReason.NUMERICAL_ERROR;
      }
      if (error <= goal() && !certificate.get().fits()) {
        return StopReason.REFUSED;
      }
      if (error <= goal() && isProvedOptimal()) {
        return StopReason.CONVERGED;
      }
      prepareNextRound(search);
      if (error < toHalve / 2 || function.factor.numCols > highestRank) {
        toHalve = error;
        highestRank = Math.max(highestRank, function.factor.numCols);
        idle = 0;
      }
    }
    return StopReason.INSUFFICIENT_PROGRESS;
  }

  /** A proof that failed shows an eigenvalue that was missed, and so calls for a long search. */
  private Lanczos descend() {
    long before = function.columnCount;
    trustRegions.minimize(
        Math.max(REDUCTION * Math.min(function.stationarity, firstOrderError), goal() / 2));
    double columns =
        hasProofFailed ? function.columnCount : SHARE_OF_SEARCH * (function.columnCount - before);
    hasProofFailed = false;
    Lanczos search = new Lanczos(function, ++rounds);
    indefiniteness =
        search.indefiniteness(harmlessCurvature(), LEAST_SEARCH_STEPS + columns / RowKernels.WIDTH);
    return search;
  }

  /** False if the numbers are no longer finite. */
  private boolean measure() {
    double violation = function.penalties.violation() / function.size;
    double gap = function.penalties.gap() / function.size / function.size;
    firstOrderError = Math.max(function.stationarity, Math.max(violation, gap));
    if (!Double.isFinite(firstOrderError + indefiniteness)) {
      return false;
    }
    error = Math.max(firstOrderError, indefiniteness);
    latest = Iterate.of(function);
    judged = null;
    report(violation);
    return true;
  }

  private double innerError() {
    return Math.max(function.stationarity, indefiniteness);
  }

  private void prepareNextRound(Lanczos search) {
    Penalties penalties = function.penalties;
    boolean isMinimized =
        innerError() <= Math.max(INEXACTNESS * penalties.step() / function.size, goal());
    if (indefiniteness > harmlessCurvature()) {
      ranks.escape(search.directions(), indefiniteness);
    } else {
      ranks.dropColumnsBelow(Math.min(NEGLIGIBLE_COLUMN, error));
    }
    if (isMinimized) {
      penalties.update(goal() * function.size);
    }
    penalties.tightenNullSpaces(
        REDUCTION * Math.max(error, goal()) * function.size * function.size);
    function.reweigh();
  }

  private double harmlessCurvature() {
    return Math.max(EXPLAINED_SHARE * function.stationarity, goal() / 2);
  }

  /** The shift of S that takes up its share of the tolerance, in the gap or as a residual. */
  private double shift() {
    double objectiveShare = Math.abs(objective()) / (function.size * function.size);
    return Math.max(LEAST_SHIFT, shiftShare * settings.tolerance * Math.min(1, objectiveShare));
  }

  private double goal() {
    return errorShare * shift();
  }

  private double objective() {
    Problem problem = posed.problem();
    return problem.objectiveConstant() - problem.sense().sign() * function.objective;
  }

  private boolean isProvedOptimal() {
    Solution point = certificate.get().solutionAt(latest, shift());
    if (!Certificate.isProved(point)) {
      settings.listener.log("the slack has no Cholesky factor yet");
      hasProofFailed = true;
      errorShare *= REDUCTION;
      return false;
    }
    judged = posed.recover(point);
    shiftShare *= REDUCTION;
    return judged.status().isConclusive();
  }

  /** The latest point, with a shift at which its slack is proved PSD and so gives a true bound. */
  private Solution boundedSolution() {
    double shift = Math.max(LEAST_SHIFT, 2 * error);
    Solution point = certificate.get().solutionAt(latest, shift);
    while (certificate.get().fits() && !Certificate.isProved(point)) {
      shift /= REDUCTION;
      point = certificate.get().solutionAt(latest, shift);
    }
    return posed.recover(point);
  }

  private String remarkOn(StopReason reason) {
    return switch (reason) {
      case ITERATION_LIMIT -> "the iteration limit was reached";
      case TIME_LIMIT -> Deadline.REACHED;
      case REFUSED ->
          String.format(
              Locale.ROOT,
              "%s; the slack's least eigenvalue is estimated at %.1e of its diagonal",
              certificate.get().need(),
              0 - indefiniteness);
      default -> "the Burer-Monteiro method has stalled";
    };
  }

  private void report(double violation) {
    settings.listener.log(
        String.format(
            Locale.ROOT,
            "%5d %5d %9d %17.9e %9.1e %9.1e %11.1e",
            rounds,
            function.factor.numCols,
            function.productCount,
            objective(),
            function.stationarity,
            violation,
            0 - indefiniteness));
    leastError = Math.min(leastError, error);
    settings.listener.progress(
        STAGE, Math.max(0, Math.min(0.99, Math.log(leastError) / Math.log(settings.tolerance))));
  }
}
