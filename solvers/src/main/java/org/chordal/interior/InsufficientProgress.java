package org.chordal.interior;

/**
 * Tells a method that is stuck from one that is slow, by the steps it takes to halve mu. Only the
 * part of a step that was cut off counts: a long step with little gain follows a bend of the
 * central path.
 *
 * <p>One step length serves all cones, so the more there are, the shorter the steps of a healthy
 * run. Theory bounds the wait by the square root of the barrier's parameter; its fourth root is
 * ample in practice.
 */
final class InsufficientProgress {
  private static final int LEAST_PATIENCE = 8;

  private final double patience;
  private double markedMu = Double.POSITIVE_INFINITY;
  private double stepsSinceMark;

  /** For cones whose barriers' parameters sum to {@code degree}. */
  InsufficientProgress(int degree) {
    patience = Math.max(LEAST_PATIENCE, Math.sqrt(Math.sqrt(degree)));
  }

  /** To be asked once for each point, in order, with the length of the step that led to it. */
  boolean isReachedAt(double mu, double stepLength) {
    boolean hasHalved = mu < markedMu / 2;
    markedMu = hasHalved ? mu : markedMu;
    stepsSinceMark = hasHalved ? 0 : stepsSinceMark + 1 - stepLength;
    return stepsSinceMark >= patience;
  }
}
