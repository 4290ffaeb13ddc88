package org.chordal.model.internal.judging;

import java.util.Arrays;
import org.chordal.internal.vector.Vectors;

/** The objectives of a point, and its six DIMACS errors (Mittelmann, 2003). */
public final class Assessment {
  private final double primalValue;
  private final double dualValue;
  private final double[] errors;

  public Assessment(Tableau tableau) {
    Axis rows = tableau.rows;
    Axis columns = tableau.columns;
    double[] gradient = tableau.gradient(columns.multiplier);
    primalValue = tableau.primalValue();
    dualValue = tableau.dualValue();
    double[] primalResidual = tableau.primal().residual();
    double[] dualResidual = tableau.dual().residual();
    Arrays.setAll(dualResidual, p -> dualResidual[p] + gradient[p]);
    double constants = 1 + tableau.primal().largestOffset();
    double costs = 1 + tableau.dual().largestOffset();
    double objectives = 1 + Math.abs(primalValue) + Math.abs(dualValue);
    double complementarity =
        rows.dot(rows.affine, rows.multiplier) + columns.dot(columns.affine, columns.multiplier);
    errors =
        new double[] {
          norm(columns, dualResidual, costs),
          tableau.dual().violation() / costs,
          norm(rows, primalResidual, constants),
          tableau.primal().violation() / constants,
          Math.abs(primalValue - dualValue) / objectives,
          Math.abs(complementarity) / objectives
        };
  }

  /** The unit goes first, so that the squares of huge data do not overflow. */
  private static double norm(Axis axis, double[] residual, double unit) {
    Vectors.scale(residual.length, residual, 0, 1 / unit);
    return Math.sqrt(axis.dot(residual, residual));
  }

  public boolean overflows() {
    return !Arrays.stream(errors).allMatch(Double::isFinite);
  }

  /** The objective of the minimisation, without its constant. */
  public double primalValue() {
    return primalValue;
  }

  /** The dual's objective, in the same terms. */
  public double dualValue() {
    return dualValue;
  }

  /** One of the errors, in the order in which CSDP prints them. */
  public double error(int which) {
    return errors[which];
  }
}
