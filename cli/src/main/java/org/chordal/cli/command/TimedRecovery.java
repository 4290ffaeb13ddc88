package org.chordal.cli.command;

import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.transform.Transformed;

/**
 * Books under "recover" the time that a solver spends on mapping its points back and judging them.
 */
record TimedRecovery(Transformed timed, Stopwatch watch) implements Transformed {
  @Override
  public Problem original() {
    return timed.original();
  }

  @Override
  public Problem problem() {
    return timed.problem();
  }

  @Override
  public Solution recover(Solution solved) {
    watch.lap("solve");
    Solution recovered = timed.recover(solved);
    // A solution is judged when its status is first read.
    recovered.status();
    watch.lap("recover");
    return recovered;
  }

  @Override
  public Solution forward(Solution start) {
    return timed.forward(start);
  }
}
