package org.chordal.factored;

import java.util.function.BooleanSupplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Riemannian trust regions (Absil, Baker and Gallivan, 2007). A step that fails is shortened, which
 * costs one evaluation where a new step would cost many Hessian products.
 */
final class TrustRegions {
  private static final int MOST_STEPS = 50;
  private static final int MOST_SHORTENINGS = 20;

  /** A step aims to cut the gradient to this share. */
  private static final double FORCING = 0.1;

  // A step's gain over the model's is enough from the first of these, and good from the second.
  private static final double ENOUGH = 0.1;
  private static final double GOOD = 0.75;

  /** A change of the function below this share of the factor's squared norm is rounding. */
  private static final double NOISE = 1e-14;

  private final AugmentedLagrangian function;
  private final BooleanSupplier mayGoOn;

  /** Relative to the norm of the factor. */
  private double radius = 0.25;

  TrustRegions(AugmentedLagrangian function, BooleanSupplier mayGoOn) {
    this.function = function;
    this.mayGoOn = mayGoOn;
  }

  /** Takes steps until the function's stationarity is within a target, or they stop helping. */
  void minimize(double target) {
    TruncatedCg model = new TruncatedCg(function);
    DMatrixRMaj spare = function.factor.createLike();
    for (int i = 0;
        i < MOST_STEPS && function.stationarity > target && mayGoOn.getAsBoolean();
        i++) {
      double reduction = Math.max(FORCING, target / 2 / function.stationarity);
      model.solve(radius * function.size, reduction, mayGoOn);
      DMatrixRMaj start = function.factor;
      if (!takeStep(model, spare)) {
        function.moveTo(start);
        return;
      }
      spare = start;
    }
  }

  private boolean takeStep(TruncatedCg model, DMatrixRMaj trial) {
    DMatrixRMaj start = function.factor;
    double value = function.value;
    double noise = NOISE * function.size * function.size;
    double length = model.length / function.size;
    double share = 1;
    for (int i = 0; i < MOST_SHORTENINGS; i++, share /= 2) {
      CommonOps_DDRM.add(start, share, model.step, trial);
      function.moveTo(trial);
      double ratio = (value - function.value + noise) / (model.decreaseAt(share) + noise);
      if (ratio > ENOUGH) {
        if (share < 1) {
          radius = share * length;
        } else if (ratio > GOOD && model.isOnBoundary) {
          radius = Math.min(1, 2 * radius);
        }
        return true;
      }
    }
    return false;
  }
}
