package org.chordal.model;

/** The direction of an objective. */
public enum Sense {
  /** Smaller is better. */
  MINIMIZE,
  /** Larger is better. */
  MAXIMIZE;

  /** The factor that turns the objective into one to minimise. */
  public int sign() {
    return this == MINIMIZE ? 1 : -1;
  }
}
