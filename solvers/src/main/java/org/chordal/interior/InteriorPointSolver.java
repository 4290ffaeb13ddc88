package org.chordal.interior;

import java.time.Duration;
import java.util.List;
import org.chordal.Chordal;
import org.chordal.Transforms;
import org.chordal.decomposition.Decomposer;
import org.chordal.internal.concurrent.Parallel;
import org.chordal.internal.text.Checks;
import org.chordal.model.ConicSolver;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.progress.ProgressListener;
import org.chordal.split.CostModel;
import org.chordal.split.Split;
import org.chordal.split.SplitOptions;
import org.chordal.transform.Transformed;

/**
 * A primal-dual interior-point method on the homogeneous self-dual embedding, for equations and
 * nonnegative, second-order, exponential, power and PSD cones, with a convex quadratic objective.
 * Its Newton system is sparse in blocks along the clique trees, so on a split problem with bounded
 * cliques an iteration takes linear time (Zhang and Lavaei, arXiv 1710.03475).
 *
 * <pre>{@code
 * Solution solution = InteriorPointSolver.defaults().splitAndSolve(problem);
 * }</pre>
 *
 * <p>Instances are immutable. Other cones, integer variables and work that would not fit in the
 * heap are refused with an {@link IllegalArgumentException}. A limit ends the run with the best
 * point so far.
 */
public final class InteriorPointSolver implements ConicSolver {
  private final Settings settings;

  record Settings(
      double tolerance,
      int iterationLimit,
      Duration timeLimit,
      int threads,
      ProgressListener listener) {}

  private InteriorPointSolver(
      double tolerance,
      int iterationLimit,
      Duration timeLimit,
      int threads,
      ProgressListener listener) {
    settings = new Settings(tolerance, iterationLimit, timeLimit, threads, listener);
  }

  /**
   * A tolerance of 1e-7, at most 300 iterations, no time limit, and a thread for each processor.
   */
  public static InteriorPointSolver defaults() {
    return new InteriorPointSolver(
        1e-7,
        300,
        Duration.ofSeconds(Long.MAX_VALUE),
        Runtime.getRuntime().availableProcessors(),
        ProgressListener.silent());
  }

  /** Stops when {@link Solution#relativeError()} is within this. */
  public InteriorPointSolver withTolerance(double tolerance) {
    Checks.requirePositive(tolerance, "the tolerance");
    return new InteriorPointSolver(
        tolerance,
        settings.iterationLimit,
        settings.timeLimit,
        settings.threads,
        settings.listener);
  }

  /** Stops after this many iterations. */
  public InteriorPointSolver withIterationLimit(int iterationLimit) {
    return new InteriorPointSolver(
        settings.tolerance,
        iterationLimit,
        settings.timeLimit,
        settings.threads,
        settings.listener);
  }

  /** Starts no iteration after this long. */
  public InteriorPointSolver withTimeLimit(Duration timeLimit) {
    return new InteriorPointSolver(
        settings.tolerance,
        settings.iterationLimit,
        timeLimit,
        settings.threads,
        settings.listener);
  }

  /** Sets the number of threads, which does not change the result. */
  public InteriorPointSolver withThreads(int threads) {
    Parallel.requireThreads(threads);
    return new InteriorPointSolver(
        settings.tolerance,
        settings.iterationLimit,
        settings.timeLimit,
        threads,
        settings.listener);
  }

  /** Reports progress, and logs one line for each iteration. */
  public InteriorPointSolver withListener(ProgressListener listener) {
    return new InteriorPointSolver(
        settings.tolerance,
        settings.iterationLimit,
        settings.timeLimit,
        settings.threads,
        listener);
  }

  /** The model to split for, when this solver is to be used. */
  public CostModel costModel() {
    return new EmbeddedCostModel();
  }

  /**
   * Presolves, scales and splits a problem for this solver, and returns the original's solution.
   */
  public Solution splitAndSolve(Problem problem) {
    Admission.requireSupported(problem);
    Decomposer decomposer =
        Decomposer.defaults().withThreads(settings.threads).withListener(settings.listener);
    return solveWithFallbacks(
        Chordal.preprocess(
            problem, SplitOptions.defaults().withTarget(costModel()).withDecomposer(decomposer)));
  }

  /**
   * Solves a split problem until the errors on its original are small, and returns the original's
   * solution. The same cliques are used on a scaled problem, unless other steps came before the
   * split. A stall leads to the further tries of {@link Split#solveWith}.
   */
  public Solution solve(Split split) {
    Admission.requireSupported(split.original());
    if (split.steps().size() > 1) {
      return solveWithFallbacks(split);
    }
    Transformed scaled = Transforms.scale().apply(split.original());
    return solveWithFallbacks(
        scaled.steps().isEmpty() ? split : Split.of(scaled.problem(), split.plans()).after(scaled));
  }

  /** Solves the result of any transform just as it is, and returns the original's solution. */
  public Solution solve(Transformed transformed) {
    return new Run(settings).solve(transformed);
  }

  /** Presolves and scales a problem, and solves it without splitting. */
  @Override
  public Solution solve(Problem problem) {
    Admission.requireSupported(problem);
    Transformed prepared = Transforms.prepare().apply(problem);
    return solveWithFallbacks(Split.of(prepared.problem(), List.of()).after(prepared));
  }

  private Solution solveWithFallbacks(Split split) {
    Run run = new Run(settings);
    return split.solveWith(run::solve, costModel(), run::hasStalled);
  }

  @Override
  public String toString() {
    return "embedded interior-point solver";
  }
}
