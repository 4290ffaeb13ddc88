package org.chordal.external;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.chordal.form.ConicForm;
import org.chordal.form.ConicPoint;
import org.chordal.form.ConicProgram;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.StopReason;
import org.chordal.split.Backend;
import org.chordal.split.Split;
import org.chordal.transform.Transformed;
import org.ejml.data.DMatrixSparseCSC;

/** The runs of SCS or Clarabel on one problem. The script's head describes the two files. */
final class PythonRuns {
  private static final String SCRIPT = "solve.py";
  private static final String REFINED = "smaller tolerance";

  /** The time that a solver gets beyond its limit, to end an iteration and write its point. */
  private static final Duration GRACE = Duration.ofSeconds(2);

  /** A further run asks for this much more than the missed tolerance suggests. */
  private static final double MARGIN = 0.2;

  /** No solver meets a smaller tolerance. */
  private static final double LEAST_AIM = 1e-13;

  /** How a run ended, by the script's numbers. */
  private enum Ending {
    SOLVED,
    RAY,
    STALLED,
    OUT_OF_TIME,
    NOT_INSTALLED
  }

  private final PythonSolver solver;
  private final Launcher launcher;
  private final Problem original;
  private final ConicForm form;
  private final boolean isDecided;

  /** The variables after these are the entries of matrix variables. */
  private final int scalarCount;

  PythonRuns(PythonSolver solver, Transformed posed, Launcher launcher) {
    this.solver = solver;
    this.launcher = launcher;
    original = posed.original();
    form = ConicForm.of(posed, solver.layout);
    scalarCount = posed.problem().variableCount();
    isDecided =
        posed.steps().stream()
            .anyMatch(step -> step instanceof Split split && !split.plans().isEmpty());
  }

  Backend.Variant first() {
    Optional<ConicPoint> start = launcher.start().map(form::forward);
    return variant(
        start.isPresent() ? "given start" : "own start",
        solver.firstAim * launcher.tolerance(),
        start,
        0);
  }

  /** The scale is SCS's own step size, where a run has left one, and else zero. */
  private Backend.Variant variant(
      String name, double aim, Optional<ConicPoint> start, double scale) {
    return new Backend.Variant(
        name,
        0,
        limits -> {
          Duration time =
              limits.time().compareTo(Duration.ofDays(365)) < 0
                  ? limits.time()
                  : Duration.ofDays(365);
          double[] settings = {
            aim, Math.max(0, time.toMillis() / 1e3), isDecided ? 0 : 1, scale, scalarCount
          };
          return launcher.run(
              original,
              time.plus(GRACE),
              folder -> write(folder, settings, start),
              (folder, transcript) -> read(folder, aim, transcript));
        });
  }

  private List<String> write(Path folder, double[] settings, Optional<ConicPoint> start)
      throws IOException {
    ConicProgram program = form.program();
    List<double[]> arrays = new ArrayList<>(List.of(settings, program.c(), program.b()));
    for (DMatrixSparseCSC matrix : List.of(program.p(), program.a())) {
      arrays.add(Arrays.copyOf(matrix.nz_values, matrix.nz_length));
      arrays.add(Arrays.stream(matrix.nz_rows, 0, matrix.nz_length).asDoubleStream().toArray());
      arrays.add(Arrays.stream(matrix.col_idx, 0, matrix.numCols + 1).asDoubleStream().toArray());
    }
    arrays.add(program.cones().stream().flatMapToDouble(PythonRuns::describe).toArray());
    start.ifPresent(point -> arrays.addAll(List.of(point.x(), point.s(), point.y())));
    ArrayFile.write(folder.resolve("problem"), arrays);
    try (InputStream script =
        Objects.requireNonNull(PythonRuns.class.getResourceAsStream(SCRIPT))) {
      Files.copy(script, folder.resolve(SCRIPT));
    }
    return List.of(SCRIPT, launcher.facts().name(), "problem", "result");
  }

  private static DoubleStream describe(Cone cone) {
    int kind =
        switch (cone.kind()) {
          case ZERO -> 0;
          case NONNEGATIVE -> 1;
          case SECOND_ORDER -> 2;
          case PSD -> 3;
          case EXPONENTIAL -> 4;
          case DUAL_EXPONENTIAL -> 5;
          case POWER -> 6;
          case DUAL_POWER -> 7;
          default -> throw new IllegalStateException("the conic form has left " + cone);
        };
    return DoubleStream.concat(
        DoubleStream.of(kind, cone.size(), cone.exponents().length),
        Arrays.stream(cone.exponents()));
  }

  private Backend.Outcome read(Path folder, double aim, Transcript transcript) throws IOException {
    double[] head = ArrayFile.read(folder.resolve("result"), 3).get(0);
    Ending ending = Ending.values()[(int) head[0]];
    int iterations = (int) head[1];
    String name = launcher.facts().name();
    if (ending == Ending.NOT_INSTALLED) {
      String message =
          "%s says: %s; %s"
              .formatted(
                  launcher.command().get(0),
                  transcript.complaints(),
                  launcher.facts().installation());
      return new Backend.Outcome(Solution.failed(original, message), 0, StopReason.UNAVAILABLE);
    }
    int rows = form.program().b().length;
    List<double[]> arrays =
        ArrayFile.read(folder.resolve("result"), 3, form.program().c().length, rows, rows);
    if (!arrays.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
      StopReason reason =
          ending == Ending.OUT_OF_TIME ? StopReason.TIME_LIMIT : StopReason.NUMERICAL_ERROR;
      return new Backend.Outcome(
          Solution.failed(
              original, name + " left no finite point, and said: " + transcript.complaints()),
          iterations,
          reason);
    }
    ConicPoint point = new ConicPoint(arrays.get(1), arrays.get(2), arrays.get(3));
    Solution found = form.recover(point, launcher.tolerance());
    if (found.status().isConclusive()) {
      return new Backend.Outcome(found, iterations, StopReason.CONVERGED);
    }
    if (ending == Ending.OUT_OF_TIME) {
      return new Backend.Outcome(
          found.withRemark(name + " reached the time limit"), iterations, StopReason.TIME_LIMIT);
    }
    return new Backend.Outcome(
        found.withRemark(name + " said: " + transcript.complaints()),
        iterations,
        StopReason.INSUFFICIENT_PROGRESS,
        refinement(ending, aim, found, point, head[2]));
  }

  /**
   * A solver that has met its own tests can go on where ours ask for more. A ray is a proof only
   * with far more digits than an optimum needs, so it gets all that there are. So does a stall of
   * Clarabel, whose Newton directions are only as accurate as its aim.
   */
  private Optional<Backend.Variant> refinement(
      Ending ending, double aim, Solution found, ConicPoint point, double scale) {
    if ((ending == Ending.STALLED && solver == PythonSolver.SCS) || aim <= LEAST_AIM) {
      return Optional.empty();
    }
    double share =
        Math.max(0.01, MARGIN * Math.min(1, launcher.tolerance() / found.relativeError()));
    return Optional.of(
        ending == Ending.SOLVED
            ? variant(REFINED, Math.max(LEAST_AIM, share * aim), Optional.of(point), scale)
            : variant(REFINED, LEAST_AIM, Optional.empty(), 0));
  }
}
