package org.chordal.external;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.chordal.form.Reformulation;
import org.chordal.internal.text.Checks;
import org.chordal.io.FormatException;
import org.chordal.io.sdpa.SdpaFormat;
import org.chordal.model.ConicSolver;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.progress.ProgressListener;
import org.chordal.split.CostModel;
import org.jspecify.annotations.Nullable;

/**
 * An installed solver program, run without a shell in a private temporary folder. The status of its
 * result comes from the numbers that it returns, not from what it says of them.
 */
public final class ExternalSolver implements ConicSolver {
  private final Program program;
  private @Nullable Path executable;
  private double tolerance = Solution.DEFAULT_TOLERANCE;
  private Duration timeLimit = Duration.ofSeconds(Long.MAX_VALUE);
  private ProgressListener listener = ProgressListener.silent();

  private ExternalSolver(Program program) {
    this.program = program;
  }

  /** The program {@code csdp}. */
  public static ExternalSolver csdp() {
    return new ExternalSolver(new Csdp());
  }

  /** The program {@code sdpa}. */
  public static ExternalSolver sdpa() {
    return new ExternalSolver(new Sdpa());
  }

  /** The program {@code dsdp5}. */
  public static ExternalSolver dsdp() {
    return new ExternalSolver(new Dsdp());
  }

  private ExternalSolver with(Consumer<ExternalSolver> change) {
    ExternalSolver copy = new ExternalSolver(program);
    copy.executable = executable;
    copy.tolerance = tolerance;
    copy.timeLimit = timeLimit;
    copy.listener = listener;
    change.accept(copy);
    return copy;
  }

  /** Runs this file, in place of the program on the path. */
  public ExternalSolver withExecutable(Path executable) {
    return with(copy -> copy.executable = executable);
  }

  /**
   * Sets the largest error that counts as optimal, by default 1e-5. The program aims well below it.
   */
  public ExternalSolver withTolerance(double tolerance) {
    Checks.requirePositive(tolerance, "the tolerance");
    return with(copy -> copy.tolerance = tolerance);
  }

  /** Ends the program after this long, and fails. By default there is no limit. */
  public ExternalSolver withTimeLimit(Duration timeLimit) {
    return with(copy -> copy.timeLimit = timeLimit);
  }

  /** Reports when the program starts and ends, and logs its output. */
  public ExternalSolver withListener(ProgressListener listener) {
    return with(copy -> copy.listener = listener);
  }

  /** The model to split for, when this solver is to be used. */
  public CostModel costModel() {
    return program.costModel();
  }

  @Override
  public Solution solve(Problem problem) {
    if (problem.integers().length > 0) {
      throw new IllegalArgumentException(
          program.executable() + " does not support integer variables");
    }
    Optional<Path> found = findExecutable();
    if (found.isEmpty()) {
      return Solution.failed(
          problem,
          Objects.toString(executable, program.executable())
              + " was not found; on Debian or Ubuntu, install it with: apt-get install "
              + program.debianPackage());
    }
    try (Workspace workspace = new Workspace()) {
      // A constant in the objective would only loosen the program's relative gap.
      Problem.Builder bare = problem.restart(problem.costs()).objectiveConstant(0);
      problem.constraints().forEach(bare::constraint);
      problem.matrixVariables().forEach(bare::matrixVariable);
      Reformulation sdpa = Reformulation.asSdpa(bare.build());
      SdpaFormat.write(sdpa.problem(), workspace.folder.resolve(Program.PROBLEM_FILE));
      long started = System.nanoTime();
      Solution first =
          sdpa.recover(run(program, found.get(), workspace, sdpa.problem(), timeLimit)).on(problem);
      Duration left = timeLimit.minusNanos(System.nanoTime() - started);
      Optional<Program> cautious = program.moreCautious();
      if (cautious.isEmpty() || left.isNegative() || first.status().isConclusive()) {
        return first;
      }
      Solution second =
          sdpa.recover(run(cautious.get(), found.get(), workspace, sdpa.problem(), left))
              .on(problem);
      boolean isBetter =
          second.status().isConclusive()
              || !first.hasPoint()
              || (second.hasPoint() && second.relativeError() < first.relativeError());
      return isBetter ? second : first;
    } catch (IOException failure) {
      return Solution.failed(
          problem, program.executable() + " could not be run: " + failure.getMessage());
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }

  private Optional<Path> findExecutable() {
    Stream<Path> places =
        executable != null
            ? Stream.of(executable)
            : Stream.of(
                    Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
                .filter(folder -> !folder.isEmpty())
                .flatMap(
                    folder ->
                        Stream.of("", ".exe")
                            .map(suffix -> Path.of(folder, program.executable() + suffix)));
    return places
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .map(Path::toAbsolutePath)
        .findFirst();
  }

  private Solution run(
      Program settings, Path file, Workspace workspace, Problem problem, Duration limit)
      throws IOException, InterruptedException {
    Files.deleteIfExists(workspace.folder.resolve(Program.RESULT_FILE));
    List<String> command = new ArrayList<>(settings.prepare(workspace.folder, problem, tolerance));
    command.add(0, file.toString());
    String stage = "running " + program.executable();
    listener.progress(stage, 0);
    OptionalInt status = workspace.run(command, limit, listener);
    listener.progress(stage, 1);
    if (status.isEmpty()) {
      return Solution.failed(problem, program.executable() + " reached the time limit");
    }
    try {
      return program.read(workspace.folder.resolve(Program.RESULT_FILE), problem, tolerance);
    } catch (FormatException | NoSuchFileException unusable) {
      return Solution.failed(
          problem,
          program.executable()
              + " ended with status "
              + status.getAsInt()
              + " and no usable solution: "
              + workspace.lastOutput());
    }
  }

  @Override
  public String toString() {
    return program.executable();
  }
}
