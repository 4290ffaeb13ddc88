package org.chordal.model.internal.judging;

import java.util.Arrays;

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
          Math.sqrt(columns.dot(dualResidual, dualResidual)) / costs,
          tableau.dual().violation() / costs,
          Math.sqrt(rows.dot(primalResidual, primalResidual)) / constants,
          tableau.primal().violation() / constants,
          Math.abs(primalValue - dualValue) / objectives,
          Math.abs(complementarity) / objectives
        };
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
