package org.chordal.model.internal.judging;

import java.util.Arrays;
import java.util.stream.Stream;
import org.chordal.model.internal.TermList;

/** Whether a point proves that there is no optimum. */
public final class Rays {
  /** A gain below this share of the products that it sums may be mere rounding. */
  private static final double CANCELLATION = 1e-10;

  private Rays() {}

  public static boolean provesInfeasible(Tableau tableau, double tolerance) {
    Side dual = tableau.dual();
    return isRay(
        dual, norm(dual, dual.linearResidual()) / weakest(tableau) + dual.violation(), tolerance);
  }

  public static boolean provesUnbounded(Tableau tableau, double tolerance) {
    Side primal = tableau.primal();
    double residual =
        norm(primal, primal.linearResidual())
            + Math.sqrt(tableau.columns.dot(tableau.gradient, tableau.gradient));
    return isRay(primal, (residual + primal.violation()) / weakest(tableau), tolerance);
  }

  private static double norm(Side side, double[] residual) {
    return Math.sqrt(side.own().dot(residual, residual));
  }

  /**
   * A ray with gain g and residual r shows that no feasible point of the other side is shorter than
   * g / r. It counts as a proof when that is 1 / tolerance times the size that the data suggest.
   */
  private static boolean isRay(Side side, double residual, double tolerance) {
    Axis ray = side.other();
    double gain = -ray.dot(ray.offset, ray.multiplier);
    double offset = Arrays.stream(ray.offset).map(Math::abs).max().orElse(0);
    double length = Arrays.stream(ray.multiplier).map(Math::abs).max().orElse(0);
    return gain > CANCELLATION * offset * length
        && residual * Math.max(1, offset) <= tolerance * gain;
  }

  /** The least that the largest entry of any coefficient matrix is, but at most 1. */
  private static double weakest(Tableau tableau) {
    double weakest = 1;
    for (Part part :
        Stream.concat(tableau.rows.parts.stream(), tableau.columns.parts.stream()).toList()) {
      TermList terms = part.terms();
      double largest = 0;
      for (int t = 0; t < terms.size; t++) {
        largest = Math.max(largest, Math.abs(terms.values[t]));
        if (t + 1 == terms.size || terms.indices[t + 1] != terms.indices[t]) {
          weakest = terms.indices[t] < 0 ? weakest : Math.min(weakest, largest);
          largest = 0;
        }
      }
    }
    return weakest;
  }
}
