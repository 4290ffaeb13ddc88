package org.chordal.interior;

import java.util.Objects;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.Solution;
import org.chordal.model.Status;
import org.jspecify.annotations.Nullable;

/**
 * Decides when to stop, and on which point. The solver's own residuals only say when a point is
 * worth recovering. The verdict is that of the solution on the original problem.
 */
final class Termination {
  /**
   * The solver's residuals are in other units than the verdict's, so it looks a little early. Its
   * gap is the verdict's.
   */
  private static final double EARLY = 2;

  /**
   * While the residuals fall by this factor with each step, the next point is worth waiting for.
   */
  private static final double BRISK = 0.6;

  /** If they fall more slowly, this near to the tolerance is near enough for a look. */
  private static final double NEAR = 10;

  /** How many optima may bring no brisk gain before the best of them has to do. */
  private static final int POLISHING_STEPS = 3;

  /** An objective below this share of the data's unit gets no more digits. */
  private static final double LEAST_OBJECTIVE = 1e-7;

  /** How many judged points in a row may fail to improve on the best. */
  private static final int PATIENCE = 6;

  private final SelfDual embedding;
  private final Posed posed;
  private final double tolerance;
  private final RaySearch rays;
  private final Iterate closest;
  private double closestError = Double.POSITIVE_INFINITY;
  private boolean isClosestJudged;
  private double latestError = Double.POSITIVE_INFINITY;

  /** The solver's own error at which the verdict is expected to be good. */
  private double promisingError;

  private @Nullable Solution best;
  private int slowOptima;
  private int idle;

  Termination(SelfDual embedding, Posed posed, double tolerance) {
    this.embedding = embedding;
    this.posed = posed;
    this.tolerance = tolerance;
    rays = new RaySearch(embedding, posed, tolerance);
    closest = embedding.start();
    promisingError = EARLY * tolerance;
  }

  boolean isReachedAt(Iterate point, Residuals residuals) {
    if (rays.isConfirmedAt(point, residuals)) {
      return true;
    }
    double error = residuals.largestError();
    boolean isBrisk = error < BRISK * latestError;
    latestError = error;
    if (!isPromising(residuals) && (isBrisk || (best == null && error > NEAR * tolerance))) {
      if (error < closestError) {
        closestError = error;
        isClosestJudged = false;
        closest.set(point);
      }
      return false;
    }
    Solution found = asOptimum(point);
    isClosestJudged |= error < closestError;
    closestError = Math.min(error, closestError);
    promisingError =
        EARLY * error * tolerance / Math.max(found.relativeError(), found.errors().largest());
    double before = best == null ? Double.POSITIVE_INFINITY : distance(best);
    idle = distance(found) < before || best == null ? 0 : idle + 1;
    best = idle == 0 ? found : best;
    boolean isOptimal = Objects.requireNonNull(best).status() == Status.OPTIMAL;
    slowOptima += isOptimal && distance(found) >= BRISK * before ? 1 : 0;
    return distance(best) <= tolerance || slowOptima >= POLISHING_STEPS || idle >= PATIENCE;
  }

  private boolean isPromising(Residuals residuals) {
    return latestError <= promisingError && (best != null || residuals.gapError() <= tolerance);
  }

  /**
   * Orders points from good to bad. Optima come first, by their DIMACS errors and by the gap beside
   * the objective, so that one too small for the verdict to tell from zero still gets its digits.
   */
  private double distance(Solution solution) {
    return switch (solution.status()) {
      case OPTIMAL -> Math.min(Math.max(solution.errors().largest(), relativeGap(solution)), 1);
      case INACCURATE, FAILED -> 2 + Math.log(solution.relativeError() / tolerance);
      default -> 0;
    };
  }

  private double relativeGap(Solution solution) {
    return Math.abs(solution.objective() - solution.dualObjective())
        / (Math.abs(solution.objective())
            + Math.abs(solution.dualObjective())
            + LEAST_OBJECTIVE * embedding.primalUnit * embedding.dualUnit);
  }

  /** Without costs, zero is a dual optimum in any units, and likewise without constants. */
  private Solution asOptimum(Iterate point) {
    boolean isCurved = embedding.quadratic.isPresent();
    boolean hasConstants = embedding.cones.map.largestConstant() > 0;
    boolean hasCosts = Vectors.largestMagnitude(embedding.costs) > 0;
    return recovered(
        point,
        hasConstants || (isCurved && hasCosts) ? 1 / point.tau : 0,
        hasCosts || (isCurved && hasConstants) ? 1 / point.tau : 0);
  }

  private Solution recovered(Iterate point, double primalFactor, double dualFactor) {
    return posed.recover(embedding.solutionOf(point, primalFactor, dualFactor, tolerance));
  }

  /** The best point so far. A proof whose confirmation a limit cut short does not count. */
  Solution result(boolean isCutShort) {
    if (best != null && best.status().isConclusive()) {
      return best;
    }
    return rays.proof().filter(proof -> !isCutShort).orElseGet(this::nearestOptimum);
  }

  private Solution nearestOptimum() {
    if (best != null && isClosestJudged) {
      return best;
    }
    Solution found = recovered(closest, 1 / closest.tau, 1 / closest.tau);
    if (found.status().isConclusive() && found.status() != Status.OPTIMAL) {
      return rays.proofAt(closest).orElse(found);
    }
    return best == null || distance(found) < distance(best) ? found : best;
  }
}
