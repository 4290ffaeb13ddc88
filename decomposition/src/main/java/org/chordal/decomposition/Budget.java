package org.chordal.decomposition;

import org.chordal.pattern.SparsityPattern;
import org.chordal.progress.ProgressListener;

/** The work that a search may still do, and its progress. */
final class Budget {
  /**
   * A solver repeats its pass over the cliques many times, so this is a small share of its work.
   */
  private static final double WORK_PER_UNIT_COST = 400;

  private static final double NORMAL_CAP = 5e8;
  private static final int THOROUGH_FACTOR = 20;

  /** However large a pattern is, it deserves this many linear passes if its cost justifies them. */
  private static final int PASSES = 14;

  private final long total;
  private final ProgressListener listener;
  private long spent;

  Budget(Effort effort, SparsityPattern pattern, double cost, ProgressListener listener) {
    double normal =
        Math.min(
            WORK_PER_UNIT_COST * cost,
            Math.max(NORMAL_CAP, PASSES * Heuristic.linearWork(pattern)));
    this.total = (long) (effort == Effort.THOROUGH ? THOROUGH_FACTOR * normal : normal);
    this.listener = listener;
  }

  long total() {
    return total;
  }

  long left() {
    return total - spent;
  }

  void spend(long work) {
    spent += work;
    listener.progress(Search.STAGE, Math.min(1, (double) spent / total));
  }
}
