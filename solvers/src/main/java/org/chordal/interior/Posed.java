package org.chordal.interior;

import java.util.function.UnaryOperator;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.transform.Transformed;

/** The problem that the method works on, and the way back to the one that the user stated. */
record Posed(Problem original, Problem problem, UnaryOperator<Solution> recovery) {
  static Posed of(Transformed steps) {
    return new Posed(steps.original(), steps.problem(), steps::recover);
  }

  /** Goes on to an equivalent problem, whose solutions the function takes to the present one. */
  Posed then(Problem next, UnaryOperator<Solution> back) {
    return new Posed(original, next, solved -> recover(back.apply(solved)));
  }

  Solution recover(Solution solved) {
    return recovery.apply(solved);
  }
}
