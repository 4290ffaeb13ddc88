package org.chordal.model;

import java.util.Locale;

/** What a solution's numbers prove about its problem. The primal is the problem as stated. */
public enum Status {
  /**
   * {@link Solution#relativeError()} is within the tolerance, and so is each integer variable of a
   * whole number.
   */
  OPTIMAL,
  /** There is a point, but it misses the tolerance. */
  INACCURATE,
  /** The dual values are a ray that proves the constraints inconsistent. */
  PRIMAL_INFEASIBLE,
  /** The primal values are a ray that improves the objective without bound. */
  DUAL_INFEASIBLE,
  /** The solver gave no point. */
  FAILED;

  /** Whether this settles the problem, by an optimum or by a proof that there is none. */
  public boolean isConclusive() {
    return this != INACCURATE && this != FAILED;
  }

  /** The name in summaries and in JSON, such as {@code primal-infeasible}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
