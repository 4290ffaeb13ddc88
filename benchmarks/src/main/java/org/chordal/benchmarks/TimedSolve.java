package org.chordal.benchmarks;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.chordal.external.ExternalSolver;
import org.chordal.interior.InteriorPointSolver;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.transform.Transformed;

/** A solution, and the wall time of the solver's process alone. */
record TimedSolve(Solution solution, double seconds) {
  /** The three programs, by the names of their cost models. */
  static final List<ExternalSolver> SOLVERS =
      List.of(ExternalSolver.csdp(), ExternalSolver.sdpa(), ExternalSolver.dsdp());

  static TimedSolve of(ExternalSolver solver, Problem problem) {
    awaitIdle();
    long[] nanos = new long[2];
    Solution solution =
        solver
            .withListener((stage, fraction) -> nanos[(int) fraction] = System.nanoTime())
            .solve(problem);
    return new TimedSolve(solution, (nanos[1] - nanos[0]) / 1e9);
  }

  /**
   * The programs' threads spin while they wait, so this JVM's compiler would slow them far beyond
   * its share.
   */
  private static void awaitIdle() {
    Supplier<Duration> used =
        () -> ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    for (int wait = 0; wait < 100; wait++) {
      Duration before = used.get();
      LockSupport.parkNanos(100_000_000);
      if (used.get().equals(before)) {
        return;
      }
    }
  }

  /** The embedded solver in this JVM, after a few steps that get its code compiled. */
  static TimedSolve warm(InteriorPointSolver solver, Transformed split) {
    solver.withIterationLimit(2).solve(split);
    awaitIdle();
    long start = System.nanoTime();
    return new TimedSolve(solver.solve(split), Programs.secondsSince(start));
  }
}
