package org.chordal.interior.internal.service;

import org.chordal.interior.InteriorPointSolver;
import org.chordal.model.ConicSolver;
import org.chordal.model.Problem;
import org.chordal.model.Solution;

/** What {@code Model.solve()} finds on the class path. */
public final class DefaultSolver implements ConicSolver {
  /** For the service loader. */
  public DefaultSolver() {}

  @Override
  public Solution solve(Problem problem) {
    return InteriorPointSolver.defaults().splitAndSolve(problem);
  }
}
