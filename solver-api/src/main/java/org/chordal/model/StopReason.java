package org.chordal.model;

import java.util.Locale;

/** Why one run of a solver ended. Later releases may add more. */
public enum StopReason {
  /** It found an optimum, or a proof that there is none. */
  CONVERGED,
  /** It came near the tolerance, and then only crept. */
  NEAR_TOLERANCE,
  /** Its errors stopped falling. */
  INSUFFICIENT_PROGRESS,
  /** Its arithmetic broke down, or it left no usable point. */
  NUMERICAL_ERROR,
  /** The iterations of the whole solve were used up. */
  ITERATION_LIMIT,
  /** The time of the whole solve was used up. */
  TIME_LIMIT,
  /** It did not take this form of the problem, for instance for its size. */
  REFUSED,
  /** Its program could not be started, or printed without end. */
  UNAVAILABLE;

  /** The name in JSON, such as {@code time-limit}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
