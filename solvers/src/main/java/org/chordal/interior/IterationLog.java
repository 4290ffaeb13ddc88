package org.chordal.interior;

import java.util.Locale;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.Status;
import org.chordal.progress.ProgressListener;

/**
 * Tells the listener of each step. Primal and dual are those of the problem that the user stated.
 */
final class IterationLog {
  private static final String STAGE = "solving";

  private final Problem problem;
  private final ProgressListener listener;
  private final double tolerance;
  private final boolean isDual;
  private double leastError = 1;

  IterationLog(Posed posed, double tolerance, ProgressListener listener) {
    problem = posed.problem();
    this.listener = listener;
    this.tolerance = tolerance;
    // Passing to the dual is what turns the sense of the objective while it keeps its value.
    isDual = problem.sense() != posed.original().sense();
    listener.log("step  primal objective    dual objective   primal     dual      gap  length");
  }

  void step(int number, PredictorCorrector method) {
    Residuals residuals = method.residuals;
    double scale = problem.sense().sign() / method.point.tau;
    double[] values = {
      residuals.primalValue + residuals.bend, residuals.dualValue - residuals.bend
    };
    double[] errors = {residuals.primalError(), residuals.dualError()};
    int primal = isDual ? 1 : 0;
    listener.log(
        String.format(
            Locale.ROOT,
            "%4d %17.9e %17.9e %8.1e %8.1e %8.1e  %6.2f",
            number,
            scale * values[primal] + problem.objectiveConstant(),
            scale * values[1 - primal] + problem.objectiveConstant(),
            errors[primal],
            errors[1 - primal],
            residuals.gapError(),
            method.stepLength));
    leastError = Math.min(leastError, residuals.largestError());
    listener.progress(
        STAGE, Math.max(0, Math.min(0.99, Math.log(leastError) / Math.log(tolerance))));
  }

  /**
   * The steps' errors are those of the transformed problem, so the log ends on the result's own.
   */
  void end(Solution result) {
    listener.progress(STAGE, 1);
    listener.log(result.toString());
    if (result.status() == Status.OPTIMAL || result.status() == Status.INACCURATE) {
      listener.log("errors on the original: " + result.errors());
    }
  }
}
