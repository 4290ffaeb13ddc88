package org.chordal.factored;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.chordal.internal.collect.DoubleList;
import org.chordal.internal.vector.Bisect;
import org.chordal.internal.vector.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Looks for the least eigenvalue of S, relative to the weights of the rows. The recurrence of
 * Lanczos (1950) runs on a panel of random columns as if it were one vector, so all of them come
 * out as directions of low curvature. No basis is stored: the directions take a second run.
 */
final class Lanczos {
  private static final int STEPS_PER_LOOK = 10;

  /** An estimate that has changed by less than this factor since the last look has settled. */
  private static final double SETTLED = 1.1;

  /** No eigenvalue is sought nearer to zero than this, and none to more than this factor. */
  private static final double RESOLUTION = 1e-16;

  private static final double PRECISION = 1 + 1e-6;

  private final AugmentedLagrangian function;
  private final long seed;

  // The tridiagonal matrix. Each entry off its diagonal joins a step to the one before.
  private final DoubleList diagonal = new DoubleList();
  private final DoubleList offDiagonal = new DoubleList();

  private DMatrixRMaj current;
  private DMatrixRMaj previous;
  private final DMatrixRMaj product;

  Lanczos(AugmentedLagrangian function, long seed) {
    this.function = function;
    this.seed = seed;
    product = function.form.newFactor(RowKernels.WIDTH);
    current = product.createLike();
    previous = product.createLike();
  }

  /**
   * How far an eigenvalue was seen to lie below zero. The search ends early once that is clear and
   * beyond a threshold.
   */
  double indefiniteness(double threshold, double steps) {
    restart();
    double found = 0;
    while (diagonal.size() < steps && step()) {
      if (diagonal.size() % STEPS_PER_LOOK == 0) {
        double before = found;
        found = leastShift();
        if (found > threshold && found < SETTLED * before) {
          break;
        }
      }
    }
    return leastShift();
  }

  /** The Ritz vector of that eigenvalue, of norm 1. */
  DMatrixRMaj directions() {
    double[] shares = ritzVector();
    DMatrixRMaj sum = product.createLike();
    restart();
    for (double share : shares) {
      CommonOps_DDRM.addEquals(sum, share, current);
      step();
    }
    normalize(sum);
    return sum;
  }

  private void restart() {
    SplittableRandom random = new SplittableRandom(seed);
    Arrays.setAll(
        current.data,
        i -> random.nextDouble(-1, 1) / Math.sqrt(function.weights[i / RowKernels.WIDTH]));
    normalize(current);
    previous.zero();
    diagonal.clear();
    offDiagonal.clear();
    offDiagonal.add(0);
  }

  private void normalize(DMatrixRMaj vector) {
    CommonOps_DDRM.divide(vector, function.norm(vector));
  }

  /** False if the Krylov space is exhausted. */
  private boolean step() {
    double alpha = function.slackProduct(current, product);
    double beta = offDiagonal.get(diagonal.size());
    DMatrixRMaj next = previous;
    Pieces pieces = function.manifold.pieces;
    int width = RowKernels.WIDTH;
    double norm =
        Math.sqrt(
            pieces.sum(
                (from, to) -> {
                  RowKernels.combine(from * width, to * width, -beta, next.data, 1, product.data);
                  RowKernels.combine(from * width, to * width, 1, next.data, -alpha, current.data);
                  return function.inner(next, next, from, to);
                }));
    pieces.forEach(
        (from, to) -> Vectors.scale((to - from) * width, next.data, from * width, 1 / norm));
    previous = current;
    current = next;
    diagonal.add(alpha);
    offDiagonal.add(norm);
    return norm > Math.sqrt(RESOLUTION) * (Math.abs(alpha) + beta);
  }

  /** The least shift that makes the tridiagonal matrix definite. */
  private double leastShift() {
    double[] pivots = new double[diagonal.size()];
    double bound =
        Vectors.largestMagnitude(diagonal.toArray())
            + 2 * Vectors.largestMagnitude(offDiagonal.toArray());
    return isDefinite(RESOLUTION, pivots)
        ? 0
        : Bisect.least(RESOLUTION, 2 * bound, PRECISION, shift -> isDefinite(shift, pivots));
  }

  /** Finds the D of L D L'. */
  private boolean isDefinite(double shift, double[] pivots) {
    for (int i = 0; i < pivots.length; i++) {
      double coupling = offDiagonal.get(i);
      pivots[i] = diagonal.get(i) + shift - (i == 0 ? 0 : coupling * coupling / pivots[i - 1]);
      if (!(pivots[i] > 0)) {
        return false;
      }
    }
    return true;
  }

  /**
   * By one step of inverse iteration from the first unit vector, at a shift that is all but exact.
   */
  private double[] ritzVector() {
    double[] pivots = new double[diagonal.size()];
    isDefinite(leastShift(), pivots);
    double[] vector = new double[pivots.length];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = (i == 0 ? 1 : -offDiagonal.get(i) * vector[i - 1]) / pivots[i];
    }
    for (int i = vector.length - 2; i >= 0; i--) {
      vector[i] -= offDiagonal.get(i + 1) / pivots[i] * vector[i + 1];
    }
    return vector;
  }
}
