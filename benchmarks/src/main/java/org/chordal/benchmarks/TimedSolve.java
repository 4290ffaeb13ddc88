package org.chordal.benchmarks;

import java.util.List;
import org.chordal.external.ExternalSolver;
import org.chordal.model.Problem;
import org.chordal.model.Solution;

/** A solution, and the wall time of the solver's process alone. */
public record TimedSolve(Solution solution, double seconds) {
  /** The three programs, by the names of their cost models. */
  public static final List<ExternalSolver> SOLVERS =
      List.of(ExternalSolver.csdp(), ExternalSolver.sdpa(), ExternalSolver.dsdp());

  public static TimedSolve of(ExternalSolver solver, Problem problem) {
    long[] nanos = new long[2];
    Solution solution =
        solver
            .withListener((stage, fraction) -> nanos[(int) fraction] = System.nanoTime())
            .solve(problem);
    return new TimedSolve(solution, (nanos[1] - nanos[0]) / 1e9);
  }
}
