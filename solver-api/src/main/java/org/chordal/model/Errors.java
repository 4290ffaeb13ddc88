package org.chordal.model;

import java.util.Locale;
import java.util.stream.DoubleStream;
import org.chordal.internal.text.Words;

/**
 * The six DIMACS error measures (Mittelmann, 2003), in the order in which CSDP prints them. Dual
 * errors are relative to 1 + the largest cost, primal ones to 1 + the largest constant, and the
 * last two to 1 + the magnitudes of both objectives.
 *
 * @param dualResidual the norm of the residual in the dual equalities
 * @param dualCone how far the dual values lie outside their cones
 * @param primalResidual the norm of the difference between the slacks and the constraints' values
 * @param primalCone how far the slacks and the matrix variables lie outside their cones
 * @param gap the difference between the objectives, as a magnitude
 * @param complementarity the inner product of the primal and the dual values, as a magnitude
 */
public record Errors(
    double dualResidual,
    double dualCone,
    double primalResidual,
    double primalCone,
    double gap,
    double complementarity) {
  /** The largest of the six; infinite if one of them overflowed. */
  public double largest() {
    double largest =
        DoubleStream.of(dualResidual, dualCone, primalResidual, primalCone, gap, complementarity)
            .max()
            .orElseThrow();
    return Double.isNaN(largest) ? Double.POSITIVE_INFINITY : largest;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "dual residual %s, dual cone %s, primal residual %s, primal cone %s, gap %s, complementarity %s",
        DoubleStream.of(dualResidual, dualCone, primalResidual, primalCone, gap, complementarity)
            .mapToObj(Words::error)
            .toArray());
  }
}
