package org.chordal.transform;

import org.chordal.model.Problem;

/**
 * Turns a problem into an equivalent one that is easier to solve, and knows the way back.
 *
 * <pre>{@code
 * Transformed posed = ConeSplitter.chordal(target).then(Reformulation::asSdpa).apply(problem);
 * Solution solution = posed.recover(solver.solve(posed.problem()));
 * }</pre>
 */
@FunctionalInterface
public interface Transform {
  /** Transforms one problem, which is left as it is. */
  Transformed apply(Problem problem);

  /** This transform, and then another on its result. */
  default Transform then(Transform next) {
    return problem -> apply(problem).then(next);
  }
}
