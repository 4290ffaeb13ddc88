package org.chordal.transform;

import java.util.List;
import org.chordal.model.Problem;
import org.chordal.model.Solution;

/**
 * A problem, its equivalent under a {@link Transform}, and the maps between their solutions.
 *
 * <p>Both maps take an optimum to an optimum, and a proof of infeasibility to one. They keep the
 * solution's tolerance and message, while its status and errors are measured again.
 */
public interface Transformed {
  /** The problem as it was given. */
  Problem original();

  /** The equivalent problem to hand to a solver. */
  Problem problem();

  /** Maps a solution of {@link #problem()}, or a proof of its infeasibility, to the original. */
  Solution recover(Solution solved);

  /** Maps a point of the original into {@link #problem()}, for instance to start a solver there. */
  Solution forward(Solution start);

  /** Goes on with another transform. Recovery then undoes both, the later one first. */
  default Transformed then(Transform next) {
    return new Chain(this, next.apply(problem()));
  }

  /** What this consists of, in the order of application; by default just itself. */
  default List<Transformed> steps() {
    return List.of(this);
  }
}
