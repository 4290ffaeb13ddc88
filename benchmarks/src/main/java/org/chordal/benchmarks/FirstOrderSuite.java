package org.chordal.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.chordal.Chordal;
import org.chordal.decomposition.Decomposer;
import org.chordal.examples.AdmmSolver;
import org.chordal.form.ConicPoint;
import org.chordal.form.ConicProgram;
import org.chordal.form.PsdLayout;
import org.chordal.io.sdpa.SdpaFormat;
import org.chordal.merge.MergeStrategy;
import org.chordal.model.Problem;
import org.chordal.ordering.Ordering;
import org.chordal.split.Split;
import org.chordal.split.SplitOptions;
import org.openjdk.jmh.runner.RunnerException;

/**
 * The example ADMM's total time to one error on the original, for each way to merge (Garstka,
 * Cannon and Goulart, 2020); and the reuse of an analysis.
 */
final class FirstOrderSuite {
  private static final double ERROR = 1e-2;
  private static final double SECONDS_ALLOWED = 15;
  private static final List<String> PROBLEMS =
      List.of("mcp500-1", "torusg3-8", "maxG11", "qpG11", "maxG32");

  /** What an overlap entry costs, in the unit of the cubes. */
  private static final double OVERLAP_PRICE = 200;

  private FirstOrderSuite() {}

  static void run(List<String> only) throws IOException, RunnerException {
    Table table =
        new Table(
            "Problem",
            "Whole",
            "Unmerged",
            "`clique-tree`",
            "`clique-graph`",
            "`auto`",
            "Priced overlaps");
    // The first run of all would pay for the compiler.
    timeToError(SdpaFormat.read(Inputs.problemFile("mcp250-1")), Chordal::decompose);
    for (String name : only.isEmpty() ? PROBLEMS : only) {
      Problem problem = SdpaFormat.read(Inputs.problemFile(name));
      table.row(
          name,
          timeToError(problem, whole -> Split.of(whole, List.of())),
          timeToError(problem, merging(MergeStrategy.none())),
          timeToError(problem, merging(MergeStrategy.cliqueTree())),
          timeToError(problem, merging(MergeStrategy.cliqueGraph())),
          timeToError(problem, Chordal::decompose),
          timeToError(
              problem,
              splitting(Decomposer.defaults().withCost(ModelFit.cubesAndOverlaps(OVERLAP_PRICE)))));
    }
    double fresh = Timing.of(ReuseTimings.class, "fresh", "maxG32").seconds();
    double reused = Timing.of(ReuseTimings.class, "reused", "maxG32").seconds();
    new Table("Problem", "Fresh, s", "New values, s", "Ratio")
        .row("maxG32", fresh, reused, fresh / reused);
  }

  private static Function<Problem, Split> merging(MergeStrategy merge) {
    return splitting(Decomposer.defaults().withOrdering(Ordering.amd()).withMerge(merge));
  }

  private static Function<Problem, Split> splitting(Decomposer decomposer) {
    return problem ->
        Chordal.decompose(problem, SplitOptions.defaults().withDecomposer(decomposer));
  }

  private static String timeToError(Problem problem, Function<Problem, Split> splitter) {
    Referee referee = new Referee(problem, splitter);
    int iterations =
        new AdmmSolver(0, Integer.MAX_VALUE)
            .solveUntil(referee.program, referee::stops)
            .iterations();
    return String.format(
        Locale.ROOT,
        referee.error <= ERROR ? "%.1f s, %,d" : "over %.0f s, %,d",
        referee.seconds(),
        iterations);
  }

  /** Times the split and the solve, but not its own measuring. */
  private static final class Referee {
    private long start = System.nanoTime();
    private final Split split;
    private final ConicProgram program;
    private double error = Double.POSITIVE_INFINITY;

    Referee(Problem problem, Function<Problem, Split> splitter) {
      split = splitter.apply(problem);
      program = ConicProgram.of(split.problem(), PsdLayout.UPPER_SCALED);
    }

    double seconds() {
      return Programs.secondsSince(start);
    }

    boolean stops(ConicPoint point) {
      long paused = System.nanoTime();
      error = split.recover(program.toSolution(split.problem(), point, ERROR)).errors().largest();
      start += System.nanoTime() - paused;
      return error <= ERROR || seconds() > SECONDS_ALLOWED;
    }
  }
}
