package org.chordal.factored;

import org.ejml.data.DMatrixRMaj;

/** A copy of where an {@link AugmentedLagrangian} stands, whose fields these are. */
record Iterate(DMatrixRMaj factor, double[] multipliers, double[] residuals, double[] weights) {
  static Iterate of(AugmentedLagrangian function) {
    return new Iterate(
        function.factor.copy(),
        function.multipliers.clone(),
        function.penalties.residuals.clone(),
        function.weights.clone());
  }
}
