package org.chordal.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.chordal.external.ExternalSolver;
import org.chordal.io.sdpa.SdpaFormat;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.Status;
import org.chordal.split.ConeSplitter;
import org.chordal.split.Split;

/** Each program's time on the original over its time on the problem split for it. */
final class SplitSuite {
  private static final List<String> GAINING =
      List.of(
          "maxG11",
          "maxG32",
          "qpG11",
          "thetaG11",
          "mcp500-1",
          "att532",
          "band_n500_m10_w3",
          "mtxnorm_p400_q10_r200_d5",
          "cliqueoverlap_N16_u4_m100");
  private static final List<String> HARD_TO_SPLIT =
      List.of("arch0", "maxG51", "mcp500-3", "torusg3-8", "rs35", "rs200");

  /** An original that runs longer counts as taking this long, which understates the speed-up. */
  private static final Duration LIMIT = Duration.ofSeconds(60);

  private static final double SHORT_RUN_SECONDS = 2;

  private SplitSuite() {}

  /** The arguments may name solvers, problems or both. */
  static void run(List<String> only) throws IOException {
    List<ExternalSolver> named =
        TimedSolve.SOLVERS.stream()
            .filter(solver -> only.contains(solver.costModel().name()))
            .toList();
    for (ExternalSolver solver : named.isEmpty() ? TimedSolve.SOLVERS : named) {
      for (List<String> set : List.of(GAINING, HARD_TO_SPLIT)) {
        Table table =
            new Table(
                solver.costModel().name(),
                "Original, s",
                "Split, s",
                "Chordal, s",
                "Predicted",
                "Speed-up",
                "check-solution");
        for (String name : set) {
          if (only.size() == named.size() || only.contains(name)) {
            measure(solver, name, table);
          }
        }
        table.printMeans();
      }
    }
  }

  private static void measure(ExternalSolver solver, String name, Table table) throws IOException {
    Problem problem = SdpaFormat.read(Inputs.problemFile(name));
    long start = System.nanoTime();
    Split split = ConeSplitter.chordal(solver.costModel()).split(problem);
    Problem posed = split.problem();
    double own = Programs.secondsSince(start);
    if (posed == problem) {
      // The solver gets the very same problem, so two timings could differ only by noise.
      table.row(name, "", "left whole", own, "", new Table.Ratio(1), "");
      return;
    }
    TimedSolve whole = fastest(solver, problem);
    TimedSolve parts = fastest(solver, posed);
    start = System.nanoTime();
    Solution solution = split.recover(parts.solution());
    Status status = solution.status();
    own += Programs.secondsSince(start);
    table.row(
        name,
        whole.seconds() < LIMIT.toSeconds() ? whole.seconds() : "over " + LIMIT.toSeconds(),
        parts.seconds(),
        own,
        split.predict(solver.costModel()).speedUp(),
        new Table.Ratio(whole.seconds() / parts.seconds()),
        solution.hasPoint() ? Programs.checkSolution(name, solution) : status);
  }

  /** A short run is easily disturbed, by this JVM's compiler for one, so it gets three tries. */
  private static TimedSolve fastest(ExternalSolver solver, Problem problem) {
    TimedSolve best = TimedSolve.of(solver.withTimeLimit(LIMIT), problem);
    for (int again = 0; again < 2 && best.seconds() < SHORT_RUN_SECONDS; again++) {
      TimedSolve run = TimedSolve.of(solver, problem);
      best = run.seconds() < best.seconds() ? run : best;
    }
    return best;
  }
}
