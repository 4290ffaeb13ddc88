package org.chordal.external;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.chordal.ProblemFiles;
import org.chordal.form.Reformulation;
import org.chordal.internal.concurrent.Lazy;
import org.chordal.internal.vector.Vectors;
import org.chordal.io.sdpa.SdpaFormat;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.Status;
import org.chordal.model.StopReason;
import org.chordal.split.Backend.Limits;
import org.chordal.split.Backend.Outcome;
import org.chordal.split.Backend.Variant;
import org.chordal.transform.Transformed;

/** The runs of a program on one problem, which is brought to SDPA's form once for them all. */
final class ProgramRuns {
  /** No program closes its gap to less than this share of the tolerance. */
  private static final double LEAST_SHARE = 1e-6;

  private static final String PROBLEM_FILE = "problem.dat-s";
  private static final String RESULT_FILE = "result";

  private final Transformed posed;
  private final Launcher launcher;
  private final double tolerance;
  private final Reformulation sdpa;
  private final boolean wouldOverflow;
  private final Supplier<ObjectiveScaling> scaled;

  ProgramRuns(Transformed posed, Launcher launcher, boolean needsCosts) {
    this.posed = posed;
    this.launcher = launcher;
    tolerance = launcher.tolerance();
    // A constant in the objective would only loosen the program's relative gap.
    Problem problem = posed.problem();
    Problem.Builder bare = problem.restart(problem.costs()).objectiveConstant(0);
    problem.constraints().forEach(bare::constraint);
    problem.matrixVariables().forEach(bare::matrixVariable);
    sdpa = Reformulation.forSdpaSolvers(bare.build());
    wouldOverflow = largestEntry(sdpa.problem()) > ExternalSolver.LARGEST_ENTRY;
    scaled = new Lazy<>(() -> new ObjectiveScaling(sdpa.problem(), needsCosts));
  }

  Variant variant(Program program) {
    return new Variant(program.variantName(), 0, limits -> run(program, tolerance, limits));
  }

  /** The aim is the accuracy that the program is asked for. */
  private Outcome run(Program program, double aim, Limits limits) {
    if (wouldOverflow) {
      String message =
          "an entry above 1e150 would overflow in %s, so rescale the data"
              .formatted(program.facts().name());
      return new Outcome(Solution.failed(posed.original(), message), 0, StopReason.REFUSED);
    }
    ObjectiveScaling scaling = scaled.get();
    return launcher.run(
        posed.original(),
        limits.time(),
        folder -> {
          SdpaFormat.write(scaling.problem(), folder.resolve(PROBLEM_FILE));
          return program.argumentsInOwnFolder(
              scaling.problem(), new Job(folder, PROBLEM_FILE, RESULT_FILE, aim));
        },
        (folder, transcript) ->
            outcome(
                program,
                aim,
                scaling,
                ProblemFiles.readSolution(
                    folder.resolve(RESULT_FILE), scaling.problem(), tolerance),
                transcript));
  }

  private Outcome outcome(
      Program program,
      double aim,
      ObjectiveScaling scaling,
      Solution solved,
      Transcript transcript) {
    Solution found = posed.recover(sdpa.recover(scaling.recover(solved)).on(posed.problem()));
    if (found.status() == Status.INACCURATE && !transcript.complaints().isEmpty()) {
      found = found.withRemark(program.facts().executable() + " said: " + transcript.complaints());
    }
    Optional<Variant> refinement = Optional.empty();
    if (aim == tolerance && needsSmallerGap(solved, found)) {
      double seen = scaling.objectiveUnit() * (1 + 2 * Math.abs(solved.objective()));
      double smaller =
          aim * Math.max(LEAST_SHARE, Math.min(0.1, Math.abs(found.objective()) / seen));
      refinement =
          Optional.of(
              new Variant(
                  program.variantName() + " and a smaller gap",
                  0,
                  limits -> run(program, smaller, limits)));
    }
    StopReason reason =
        found.status().isConclusive() ? StopReason.CONVERGED : StopReason.INSUFFICIENT_PROGRESS;
    return new Outcome(found, transcript.iterations(), reason, refinement);
  }

  /**
   * Whether the program has closed its gap, but not beside the objective that the user reads. That
   * is so if the data leave a small optimum, or a constant cancels most of it.
   */
  private boolean needsSmallerGap(Solution solved, Solution found) {
    return found.hasPoint()
        && Math.abs(found.objective() - found.dualObjective())
            > tolerance * Math.abs(found.objective())
        && solved.errors().largest() <= tolerance;
  }

  private static double largestEntry(Problem problem) {
    return problem.constraints().stream()
        .flatMapToDouble(block -> IntStream.range(0, block.termCount()).mapToDouble(block::value))
        .map(Math::abs)
        .reduce(Vectors.largestMagnitude(problem.costs()), Math::max);
  }
}
