package org.chordal.split.internal.search;

import java.util.List;
import org.chordal.decomposition.Effort;
import org.chordal.pattern.SparsityPattern;

/**
 * Whether a stage of the search is worth its time. Times are reckoned from the patterns' sizes, so
 * that the cliques never depend on a clock.
 */
public final class SearchBudget {
  /** What a stage takes at least: in a JVM that must first load and interpret it, and after. */
  private static final double COLD_SECONDS = 0.1;

  private static final double WARM_SECONDS = 0.01;

  /** A route takes about two stages to plan, and seldom saves more than half of a short solve. */
  private static final int ROUTE_STAGES = 4;

  /** A stage's time for each vertex and edge. */
  private static final double PASS_SECONDS = 1e-6;

  private static final double DISSECTION_SECONDS = 1.5e-5;

  /**
   * What better separators usually save: those of nested dissection, and then of the full search.
   */
  private static final double DISSECTION_GAIN = 0.25;

  private static final double REFINEMENT_GAIN = 0.04;

  /** A split this much slower than the time to beat is beyond what each of the two can save. */
  private static final double HOPELESS_FOR_DISSECTION = 4;

  private static final double HOPELESS_FOR_REFINEMENT = 1.1;

  /** What a few coarse cuts usually save a solver that has a sparse cone, where fine ones fail. */
  private static final double COARSE_GAIN = 0.15;

  private final boolean isThorough;
  private final boolean hasSparseCone;
  private final double size;
  private final double toBeat;
  private final double overhead;

  /** A solver that has a sparse cone gains from sparsity without a split too. */
  public SearchBudget(
      List<SparsityPattern> patterns,
      Effort effort,
      double secondsToBeat,
      boolean hasSparseCone,
      boolean isCold) {
    overhead = isCold ? COLD_SECONDS : WARM_SECONDS;
    this.hasSparseCone = hasSparseCone;
    isThorough = effort == Effort.THOROUGH;
    size =
        patterns.stream()
            .mapToDouble(pattern -> (double) pattern.order() + pattern.edgeCount())
            .sum();
    toBeat = secondsToBeat;
  }

  /** Whether a solve this long can repay the scaling and the search of a second route. */
  public static boolean favourSecondRoute(double seconds, boolean isCold) {
    return !isCold || seconds > ROUTE_STAGES * COLD_SECONDS;
  }

  /** Whether to go on from the two lowest penalties, the better of which gave this time. */
  boolean favourCoarserCuts(double best) {
    return isThorough
        || !hasSparseCone
        || best < HOPELESS_FOR_DISSECTION * toBeat
        || COARSE_GAIN * toBeat > 2 * overhead;
  }

  /** Whether to try more penalties, when the last ones changed the predicted time by this much. */
  boolean favourMorePenalties(double best, double change) {
    return isThorough
        || (best < HOPELESS_FOR_DISSECTION * toBeat
            && change > overhead / 2 + 2 * PASS_SECONDS * size);
  }

  boolean favourDissection(double best) {
    return isThorough
        || (best < HOPELESS_FOR_DISSECTION * toBeat
            && DISSECTION_GAIN * Math.min(best, toBeat) > 2 * overhead + DISSECTION_SECONDS * size);
  }

  /**
   * With a sparse cone, a split that ties with the whole is nearly the whole, and has no cuts to
   * refine.
   */
  boolean favourRefinement(double best) {
    return best
            < (hasSparseCone ? toBeat / HOPELESS_FOR_REFINEMENT : toBeat * HOPELESS_FOR_REFINEMENT)
        && (isThorough || REFINEMENT_GAIN * best > 4 * (overhead + DISSECTION_SECONDS * size));
  }
}
