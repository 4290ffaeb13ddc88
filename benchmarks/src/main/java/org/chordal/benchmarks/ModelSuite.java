package org.chordal.benchmarks;

import java.util.List;
import java.util.function.IntFunction;
import org.chordal.interior.InteriorPointSolver;
import org.chordal.model.Model;
import org.chordal.model.Problem;
import org.chordal.model.Status;

/** Models through the modelling API, each at a tenth of its size and in full. */
final class ModelSuite {
  private ModelSuite() {}

  private record Job(String name, int size, IntFunction<Model> model) {}

  static void run(List<String> only) {
    Table table =
        new Table("Model", "Size", "Building, s", "In all, s", "Times a tenth's", "Status");
    List<Job> jobs =
        List.of(
            new Job("lyapunov", 10_000, Models::lyapunov),
            new Job("inverse-covariance", 10_000, Models::inverseCovariance),
            new Job("sum-of-squares", 1000, Models::sumOfSquares),
            new Job("design", 200_000, size -> Models.design(size, 4)),
            new Job("denoising", 200_000, Models::denoising),
            new Job("lipschitz", 1000, size -> Models.lipschitz(size, 8)));
    for (Job job : jobs) {
      if (!only.isEmpty() && !only.contains(job.name)) {
        continue;
      }
      // The first run of all would pay for the compiler.
      job.model.apply(job.size / 10).solve();
      double tenth = 0;
      for (int size : new int[] {job.size / 10, job.size}) {
        long start = System.nanoTime();
        Problem problem = job.model.apply(size).build();
        double building = Programs.secondsSince(start);
        Status status = InteriorPointSolver.defaults().splitAndSolve(problem).status();
        double seconds = Programs.secondsSince(start);
        table.row(job.name, size, building, seconds, tenth > 0 ? seconds / tenth : "", status);
        tenth = seconds;
      }
    }
  }
}
