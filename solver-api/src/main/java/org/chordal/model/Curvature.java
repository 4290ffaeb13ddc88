package org.chordal.model;

import java.util.Locale;

/** Which way an expression bends, and so where it may stand. */
enum Curvature {
  AFFINE,
  CONVEX,
  CONCAVE;

  Curvature times(double factor) {
    return factor == 0
        ? AFFINE
        : factor > 0 || this == AFFINE ? this : this == CONVEX ? CONCAVE : CONVEX;
  }

  /** Whether a sum of the two still bends one way. */
  boolean agreesWith(Curvature other) {
    return this == AFFINE || other == AFFINE || this == other;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
