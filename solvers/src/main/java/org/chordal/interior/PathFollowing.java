package org.chordal.interior;

import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.chordal.model.Problem;
import org.chordal.model.Solution;

/** One solve of a problem without matrix variables: the iteration, its limits and its log. */
final class PathFollowing {
  private static final String STAGE = "solving";
  private static final int PATIENCE = 8;

  private final Problem problem;
  private final InteriorPointSolver.Settings settings;
  private final UnaryOperator<Solution> recover;
  private final long started = System.nanoTime();
  private final double[] costs;
  private final Cones cones;

  /** Solutions are judged after {@code recover}, on the problem that the user stated. */
  PathFollowing(
      Problem problem, InteriorPointSolver.Settings settings, UnaryOperator<Solution> recover) {
    this.problem = problem;
    this.settings = settings;
    this.recover = recover;
    costs = Arrays.stream(problem.costs()).map(cost -> problem.sense().sign() * cost).toArray();
    cones = new Cones(problem);
  }

  Solution solve() {
    NewtonPattern pattern = new NewtonPattern(costs.length);
    cones.blocks.forEach(cone -> cone.describe(pattern));
    Admission.requireRoom(
        problem,
        pattern.elements.stream()
            .mapToDouble(element -> Math.pow(element.unknowns().length, 2))
            .max()
            .orElse(0));
    AssemblyTree tree = new AssemblyTree(pattern);
    Admission.requireRoom(problem, tree.storage());
    DataScales scales = new DataScales(costs, cones);
    try {
      return iterate(
          new PredictorCorrector(
              cones, new NewtonSystem(pattern, tree), scales, settings.tolerance()),
          scales);
    } finally {
      settings.listener().progress(STAGE, 1);
    }
  }

  private Solution iterate(PredictorCorrector method, DataScales scales) {
    double tolerance = settings.tolerance();
    Iterate point = scales.start(costs.length, cones);
    method.scaleAt(point);
    Iterate best = point;
    double leastError = Double.POSITIVE_INFINITY;
    settings
        .listener()
        .log("step  primal objective    dual objective   primal     dual      gap  steps");
    for (int iteration = 0, idle = 0; ; iteration++, idle++) {
      Residuals residuals = new Residuals(point, costs, cones, scales);
      double error = residuals.largestError();
      if (!Double.isFinite(error)) {
        return finish(best, "the arithmetic overflowed");
      }
      report(iteration, residuals, method, Math.min(error, leastError));
      if (error <= tolerance || residuals.suggestsRay(tolerance)) {
        Solution solution = finish(point, "");
        if (solution.status().isConclusive()) {
          return solution;
        }
      }
      idle = error < 0.9 * leastError || leastError > Math.sqrt(tolerance) ? 0 : idle;
      if (error < leastError) {
        best = point;
        leastError = error;
      }
      String limit = limitReached(iteration, idle);
      Optional<Iterate> next =
          limit.isEmpty() ? method.advance(point, residuals) : Optional.empty();
      if (next.isEmpty()) {
        return finish(best, limit.isEmpty() ? "rounding errors prevent further progress" : limit);
      }
      point = next.get();
    }
  }

  private String limitReached(int iteration, int idle) {
    if (iteration >= settings.iterationLimit()) {
      return "the iteration limit was reached";
    }
    if (Duration.ofNanos(System.nanoTime() - started).compareTo(settings.timeLimit()) > 0) {
      return "the time limit was reached";
    }
    return idle >= PATIENCE ? "the errors have stopped falling" : "";
  }

  private void report(int iteration, Residuals residuals, PredictorCorrector method, double error) {
    int sign = problem.sense().sign();
    settings
        .listener()
        .log(
            String.format(
                Locale.ROOT,
                "%4d %17.9e %17.9e %8.1e %8.1e %8.1e  %.2f %.2f",
                iteration,
                sign * residuals.primalObjective + problem.objectiveConstant(),
                sign * residuals.dualObjective + problem.objectiveConstant(),
                residuals.primalError,
                residuals.dualError,
                residuals.gapError,
                method.primalStep,
                method.dualStep));
    settings
        .listener()
        .progress(
            STAGE, Math.max(0, Math.min(0.99, Math.log(error) / Math.log(settings.tolerance()))));
  }

  private Solution finish(Iterate point, String message) {
    return recover.apply(point.toSolution(problem, cones, settings.tolerance(), message));
  }
}
