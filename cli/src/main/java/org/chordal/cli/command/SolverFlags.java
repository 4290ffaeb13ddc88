package org.chordal.cli.command;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.Function;
import org.chordal.external.ExternalSolver;
import org.chordal.interior.InteriorPointSolver;
import org.chordal.internal.text.Checks;
import org.chordal.model.Solution;
import org.chordal.progress.ProgressListener;
import org.chordal.split.CostModel;
import org.chordal.transform.Transformed;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose and limit a solver. */
final class SolverFlags {
  /** The function solves a split problem and returns the original's solution. */
  record Choice(Function<Transformed, Solution> solver, CostModel target) {}

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "embedded (default), csdp, sdpa or dsdp.")
  private String name = "embedded";

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "The largest error that counts as optimal (default: 1e-7 embedded, else 1e-5).")
  private @Nullable Double tolerance;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stop the solver after this long.")
  private double timeLimit = Integer.MAX_VALUE;

  @Option(
      names = {"-v", "--verbose"},
      description = "Print the solver's log to standard error.")
  private boolean verbose;

  Choice choice(int threads, PrintWriter err) {
    Checks.requirePositive(timeLimit, "--time-limit");
    Duration limit = Duration.ofMillis((long) (1000 * timeLimit));
    ProgressListener listener = verbose ? logTo(err) : ProgressBar.ifOnTerminal();
    if (name.equals("embedded")) {
      InteriorPointSolver embedded =
          InteriorPointSolver.defaults()
              .withTimeLimit(limit)
              .withThreads(threads)
              .withListener(listener);
      return new Choice(
          (tolerance == null ? embedded : embedded.withTolerance(tolerance))::solve,
          embedded.costModel());
    }
    ExternalSolver solver =
        switch (name) {
          case "csdp" -> ExternalSolver.csdp();
          case "sdpa" -> ExternalSolver.sdpa();
          case "dsdp" -> ExternalSolver.dsdp();
          default ->
              throw new IllegalArgumentException(
                  "--solver has no '" + name + "'; the names are embedded, csdp, sdpa, dsdp");
        };
    ExternalSolver limited =
        (tolerance == null ? solver : solver.withTolerance(tolerance))
            .withTimeLimit(limit)
            .withListener(listener);
    return new Choice(split -> split.recover(limited.solve(split.problem())), solver.costModel());
  }

  private static ProgressListener logTo(PrintWriter err) {
    return new ProgressListener() {
      @Override
      public void progress(String stage, double fraction) {}

      @Override
      public void log(String line) {
        err.println(line);
      }
    };
  }
}
