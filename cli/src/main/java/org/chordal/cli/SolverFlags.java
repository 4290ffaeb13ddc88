package org.chordal.cli;

import java.io.PrintWriter;
import java.time.Duration;
import org.chordal.external.ExternalSolver;
import org.chordal.internal.Checks;
import org.chordal.model.ConicSolver;
import org.chordal.progress.ProgressListener;
import org.chordal.split.CostModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose and limit a solver. */
final class SolverFlags {
  record Choice(ConicSolver solver, CostModel target) {}

  @Option(names = "--solver", paramLabel = "NAME", description = "csdp (default), sdpa or dsdp.")
  private String name = "csdp";

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "The largest error that counts as optimal (default: 1e-5).")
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

  Choice choice(PrintWriter err) {
    Checks.requirePositive(timeLimit, "--time-limit");
    Duration limit = Duration.ofMillis((long) (1000 * timeLimit));
    ProgressListener listener = verbose ? logTo(err) : ProgressBar.ifOnTerminal();
    ExternalSolver solver =
        switch (name) {
          case "csdp" -> ExternalSolver.csdp();
          case "sdpa" -> ExternalSolver.sdpa();
          case "dsdp" -> ExternalSolver.dsdp();
          default ->
              throw new IllegalArgumentException(
                  "--solver has no '" + name + "'; the names are csdp, sdpa, dsdp");
        };
    solver = tolerance == null ? solver : solver.withTolerance(tolerance);
    return new Choice(solver.withTimeLimit(limit).withListener(listener), solver.costModel());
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
