package org.chordal.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.chordal.examples.AdmmSolver;
import org.chordal.form.ConicProgram;
import org.chordal.form.PsdLayout;
import org.chordal.io.sdpa.SdpaFormat;
import org.chordal.split.ConeSplitter;
import org.chordal.split.CostModel;
import org.openjdk.jmh.runner.RunnerException;

/** The example ADMM on problems whole and split, and the reuse of an analysis. */
final class FirstOrderSuite {
  private static final double TOLERANCE = 1e-3;
  private static final double SECONDS_ALLOWED = 20;

  private FirstOrderSuite() {}

  static void run(List<String> only) throws IOException, RunnerException {
    Table table =
        new Table(
            "Problem",
            "Whole, s an iteration",
            "Split, s an iteration",
            "Ratio",
            "Whole, to 1e-3",
            "Split, to 1e-3");
    for (String name : only.isEmpty() ? List.of("maxG11", "maxG32", "qpG11", "thetaG11") : only) {
      ConicProgram whole =
          ConicProgram.of(SdpaFormat.read(Inputs.problemFile(name)), PsdLayout.UPPER_SCALED);
      ConicProgram split = ConeSplitter.chordal(CostModel.firstOrder()).split(whole).program();
      double wholeStep = secondsPerIteration(whole, 1);
      double splitStep = secondsPerIteration(split, 50);
      table.row(
          name,
          wholeStep,
          splitStep,
          new Table.Ratio(wholeStep / splitStep),
          toTolerance(whole, wholeStep),
          toTolerance(split, splitStep));
    }
    table.printMeans();
    double fresh = Timing.of(ReuseTimings.class, "fresh", "maxG32").seconds();
    double reused = Timing.of(ReuseTimings.class, "reused", "maxG32").seconds();
    new Table("Problem", "Fresh, s", "New values, s", "Ratio")
        .row("maxG32", fresh, reused, fresh / reused);
  }

  private static double secondsPerIteration(ConicProgram program, int iterations) {
    return (seconds(program, iterations) - seconds(program, 0)) / iterations;
  }

  private static double seconds(ConicProgram program, int iterations) {
    long start = System.nanoTime();
    new AdmmSolver(0, iterations).solve(program);
    return Programs.secondsSince(start);
  }

  private static String toTolerance(ConicProgram program, double secondsPerIteration) {
    int affordable = (int) (SECONDS_ALLOWED / secondsPerIteration);
    if (affordable < 100) {
      return "not run: " + affordable + " iterations in 20 s";
    }
    long start = System.nanoTime();
    AdmmSolver.Result result = new AdmmSolver(TOLERANCE, affordable).solve(program);
    return String.format(
        Locale.ROOT,
        "%s%,d iterations, %.1f s",
        result.converged() ? "" : "not reached in ",
        result.iterations(),
        Programs.secondsSince(start));
  }
}
