package org.chordal.cli.command;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.chordal.external.ExternalSolver;
import org.chordal.factored.EmbeddedSolver;
import org.chordal.factored.EmbeddedSolver.Method;
import org.chordal.failure.BadInputException;
import org.chordal.internal.text.Checks;
import org.chordal.progress.ProgressListener;
import org.chordal.split.Backend;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose and limit a solver. */
final class SolverFlags {
  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "embedded (default), csdp, sdpa, dsdp, scs or clarabel.")
  private String name = "embedded";

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description =
          "The embedded solver's method: auto (default), interior-point or burer-monteiro.")
  private @Nullable Method method;

  @Option(
      names = "--solver-command",
      paramLabel = "WORDS",
      description = "What starts that solver, such as 'mpirun -n 8 sdpara'. No shell reads it.")
  private @Nullable String command;

  @Option(
      names = "--solver-folder",
      paramLabel = "DIR",
      description = "Where that solver's files go (default: the temporary folder).")
  private @Nullable Path folder;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description =
          "The largest error that counts as optimal (default: 1e-7 embedded, 5e-4 scs, else 1e-5).")
  private @Nullable Double tolerance;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stop after this long, with the best point so far.")
  private double timeLimit = Integer.MAX_VALUE;

  @Option(
      names = {"-v", "--verbose"},
      description = "Print the solver's log to standard error.")
  private boolean verbose;

  /** A split that the user has named is for the interior-point method. */
  Backend solver(int threads, boolean isSplitNamed, PrintWriter err) {
    Checks.requirePositive(timeLimit, "--time-limit");
    Duration limit = Duration.ofMillis((long) (1000 * timeLimit));
    ProgressListener listener = verbose ? logTo(err) : ProgressBar.ifOnTerminal();
    if (name.equals("embedded")) {
      if (command != null || folder != null) {
        throw new BadInputException(
            "--solver-command and --solver-folder need --solver csdp, sdpa, dsdp, scs or clarabel");
      }
      EmbeddedSolver plain =
          EmbeddedSolver.defaults()
              .withMethod(
                  method != null ? method : isSplitNamed ? Method.INTERIOR_POINT : Method.AUTO)
              .withThreads(threads)
              .withListener(listener)
              .withTimeLimit(limit);
      return tolerance == null ? plain : plain.withTolerance(tolerance);
    }
    if (method != null) {
      throw new BadInputException("--method needs --solver embedded");
    }
    return external().withListener(listener).withTimeLimit(limit);
  }

  private ExternalSolver external() {
    ExternalSolver solver =
        externalNamed(name)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--solver has no '"
                            + name
                            + "'; the names are embedded, csdp, sdpa, dsdp, scs, clarabel"));
    solver = tolerance == null ? solver : solver.withTolerance(tolerance);
    solver = command == null ? solver : solver.withCommand(CommandWords.split(command));
    return folder == null ? solver : solver.withFolder(folder);
  }

  static Optional<ExternalSolver> externalNamed(String name) {
    return Optional.ofNullable(
        switch (name) {
          case "csdp" -> ExternalSolver.csdp();
          case "sdpa" -> ExternalSolver.sdpa();
          case "dsdp" -> ExternalSolver.dsdp();
          case "scs" -> ExternalSolver.scs();
          case "clarabel" -> ExternalSolver.clarabel();
          default -> null;
        });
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
