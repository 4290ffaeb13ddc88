package org.chordal.interior;

import java.time.Duration;
import java.util.List;
import org.chordal.Chordal;
import org.chordal.decomposition.Decomposer;
import org.chordal.form.Reformulation;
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
 * A primal-dual predictor-corrector interior-point method for equations and nonnegative,
 * second-order and PSD cones. Its Schur complement is sparse in blocks along the clique trees, so
 * on a split problem with bounded cliques an iteration takes linear time (Zhang and Lavaei, arXiv
 * 1710.03475).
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
   * A tolerance of 1e-7, at most 150 iterations, no time limit, and a thread for each processor.
   */
  public static InteriorPointSolver defaults() {
    return new InteriorPointSolver(
        1e-7,
        150,
        Duration.ofSeconds(Long.MAX_VALUE),
        Runtime.getRuntime().availableProcessors(),
        ProgressListener.silent());
  }

  /** Stops when all six errors are within this. */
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

  /** Splits a problem for this solver, solves it, and returns the solution of the original. */
  public Solution splitAndSolve(Problem problem) {
    Admission.requireSupported(problem);
    return solve(
        Chordal.decompose(
            problem,
            SplitOptions.defaults()
                .withTarget(costModel())
                .withDecomposer(
                    Decomposer.defaults()
                        .withThreads(settings.threads)
                        .withListener(settings.listener))));
  }

  /**
   * Solves a split problem until the errors on its original are small, and returns the original's
   * solution.
   */
  public Solution solve(Split split) {
    return solve((Transformed) split);
  }

  /** The same for the result of any transform. */
  public Solution solve(Transformed transformed) {
    Admission.requireSupported(transformed.problem());
    Admission.requireRoom(transformed.problem(), 0);
    Transformed posed =
        transformed
            .then(Reformulation::withoutMatrixVariables)
            .then(Reformulation::withoutRotatedCones);
    return Parallel.with(
        settings.threads,
        () -> new PathFollowing(posed.problem(), settings, posed::recover).solve());
  }

  /** Solves a problem as it is, without splitting it. */
  @Override
  public Solution solve(Problem problem) {
    return solve(Split.of(problem, List.of()));
  }

  @Override
  public String toString() {
    return "embedded interior-point solver";
  }
}
