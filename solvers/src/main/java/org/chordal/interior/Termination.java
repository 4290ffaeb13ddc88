package org.chordal.interior;

import java.util.Objects;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.Solution;
import org.chordal.model.Status;
import org.chordal.transform.Transformed;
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

  /**
   * Tau stays near 1 if there is an optimum within the start. Below this, a ray is worth a look.
   */
  private static final double VANISHING_TAU = 1e-3;

  /** How many more points are tried for an optimum whose DIMACS errors are small as well. */
  private static final int POLISHING_STEPS = 3;

  /** How many judged points in a row may fail to improve on the best. */
  private static final int PATIENCE = 6;

  private final SelfDual embedding;
  private final Transformed posed;
  private final double tolerance;
  private final Iterate closest;
  private double closestError = Double.POSITIVE_INFINITY;
  private boolean isClosestJudged;
  private double latestError = Double.POSITIVE_INFINITY;

  /** The solver's own error at which the verdict is expected to be good. */
  private double promisingError;

  private @Nullable Solution best;
  private int optima;
  private int idle;

  Termination(SelfDual embedding, Transformed posed, double tolerance) {
    this.embedding = embedding;
    this.posed = posed;
    this.tolerance = tolerance;
    closest = embedding.start();
    promisingError = EARLY * tolerance;
  }

  boolean isReachedAt(Iterate point, Residuals residuals) {
    if (point.tau < VANISHING_TAU
        && residuals.dualValue > residuals.primalValue
        && findsRay(point, residuals)) {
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
    idle = best == null || distance(found) < distance(best) ? 0 : idle + 1;
    best = idle == 0 ? found : best;
    boolean isOptimal = Objects.requireNonNull(best).status() == Status.OPTIMAL;
    optima += isOptimal ? 1 : 0;
    return distance(best) <= tolerance || optima > POLISHING_STEPS || idle >= PATIENCE;
  }

  private boolean isPromising(Residuals residuals) {
    return latestError <= promisingError && (best != null || residuals.gapError() <= tolerance);
  }

  /** Orders points from good to bad: optima by their DIMACS errors, and then all others. */
  private double distance(Solution solution) {
    return switch (solution.status()) {
      case OPTIMAL -> Math.min(solution.errors().largest(), 1);
      case INACCURATE, FAILED -> 2 + Math.log(solution.relativeError() / tolerance);
      default -> 0;
    };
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

  /** A ray is scaled to a gain of 1, and its other side is zero. */
  private boolean findsRay(Iterate point, Residuals residuals) {
    return (residuals.dualValue > 0 && isProof(recovered(point, 0, 1 / residuals.dualValue)))
        || (residuals.primalValue < 0 && isProof(recovered(point, -1 / residuals.primalValue, 0)));
  }

  private boolean isProof(Solution ray) {
    boolean proves =
        ray.status() == Status.PRIMAL_INFEASIBLE || ray.status() == Status.DUAL_INFEASIBLE;
    best = proves ? ray : best;
    return proves;
  }

  private Solution recovered(Iterate point, double primalFactor, double dualFactor) {
    return posed.recover(embedding.solutionOf(point, primalFactor, dualFactor, tolerance));
  }

  /** The best point so far. */
  Solution result() {
    if (best != null && (isClosestJudged || best.status().isConclusive())) {
      return best;
    }
    Solution found = recovered(closest, 1 / closest.tau, 1 / closest.tau);
    return best == null || distance(found) < distance(best) ? found : best;
  }
}
