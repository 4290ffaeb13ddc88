package org.chordal.model.internal.judging;

import java.util.Arrays;

/**
 * The primal or the dual constraints of a {@link Tableau}: at each position of {@code own}, the
 * affine value should be the offset plus the signed sum of the terms, whose unknowns are the
 * multipliers of {@code other}.
 *
 * @param ownOf each term's position in {@code own}
 * @param otherOf each term's position in {@code other}
 */
record Side(Axis own, int[] ownOf, Axis other, int[] otherOf, double[] values, int sign) {
  /** What the affine values lack, with no offsets: the residual of a ray. */
  double[] linearResidual(double[] unknowns, double[] affine) {
    double[] residual = new double[own.count];
    for (int t = 0; t < values.length; t++) {
      residual[ownOf[t]] += coefficient(t) * unknowns[otherOf[t]];
    }
    Arrays.setAll(residual, p -> residual[p] - affine[p]);
    return residual;
  }

  double[] residual() {
    double[] residual = linearResidual(other.multiplier, own.affine);
    Arrays.setAll(residual, p -> residual[p] + own.offset[p]);
    return residual;
  }

  boolean isPrimal() {
    return sign > 0;
  }

  double coefficient(int term) {
    return sign * values[term] * other.copies[otherOf[term]];
  }

  /** How far the values of this side lie outside their cones. */
  double violation() {
    return Math.max(own.violation(Part::affine), other.violation(Part::multiplier));
  }

  double largestOffset() {
    return Arrays.stream(own.offset).map(Math::abs).max().orElse(0);
  }
}
