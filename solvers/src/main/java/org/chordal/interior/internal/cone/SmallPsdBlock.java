package org.chordal.interior.internal.cone;

import org.chordal.dense.Kernels;
import org.chordal.dense.View;
import org.chordal.interior.internal.newton.NewtonPattern;
import org.chordal.internal.matrix.Matrices;
import org.chordal.internal.vector.Bisect;
import org.chordal.internal.vector.Scratch;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.Block;

/**
 * A small dense PSD cone. Once accuracy is asked for, it turns to the scaling of Nesterov and Todd
 * (1998), computed as by Todd, Toh and Tütüncü (1998), which costs three times as much.
 *
 * <p>There is a G with G S G' = L and Y = G' L G for one diagonal L, and H(D) is G'(G D G')G. Near
 * the central path L is nearly a multiple of the identity, however near S and Y are to singular. So
 * H is applied through G and never as one product, and its rounding errors stay small beside each
 * eigenvalue of Y. An iteration costs O(n^3).
 */
final class SmallPsdBlock extends PsdBlock {
  /** The step is found to this share of its length, which is far less than is held back from it. */
  private static final double STEP_PRECISION = 2e-3;

  /** The small cones of one thread share their room. */
  private static final ThreadLocal<Scratch[]> ROOM =
      ThreadLocal.withInitial(() -> new Scratch[] {new Scratch(), new Scratch(), new Scratch()});

  private final PsdSchur schur;

  /** The Schur complement needs only G'G, on the left, so G takes the room on the right. */
  private final double[] g = right;

  private final double[] lambda = new double[n];
  private boolean isAccurate;

  SmallPsdBlock(Block data, int offset, Kernels kernels) {
    super(data, offset, kernels);
    schur = createSchur();
  }

  @Override
  double[] scratch(int which) {
    return ROOM.get()[which].of(slots);
  }

  @Override
  void describe(NewtonPattern system) {
    system.add(schur);
  }

  @Override
  void favourAccuracy() {
    isAccurate = true;
    schur.useLeftOnBothSides();
  }

  /** The multiplier has passed the test of {@link #longestDualStep}, at a longer step. */
  @Override
  boolean scale(double[] s, double[] y) {
    if (isAccurate) {
      return scaleAccurately(s, y);
    }
    if (!factor(s, scratch(0))) {
      return false;
    }
    setScaling(scratch(0), y);
    return true;
  }

  /** With Y = U'U and U S U' = Q L^2 Q', G is L^(-1/2) Q' U. */
  private boolean scaleAccurately(double[] s, double[] y) {
    double[] factor = scratch(0);
    double[] product = scratch(1);
    if (!factor(y, factor)) {
      return false;
    }
    Matrices.clearLower(n, square(factor));
    multiply(square(factor), in(s), g);
    multiply(square(g), square(factor).transposed(), product);
    if (!Double.isFinite(Vectors.dot(slots, product, 0, product, 0))
        || !kernels.eigen(n, square(product), lambda, true)) {
      return false;
    }
    multiply(square(product), square(factor), g);
    for (int i = 0; i < n; i++) {
      if (!(lambda[i] > 0)) {
        return false;
      }
      lambda[i] = Math.sqrt(lambda[i]);
      Vectors.scale(n, g, i * n, 1 / Math.sqrt(lambda[i]));
    }
    multiply(square(g).transposed(), square(g), left);
    return true;
  }

  /** Overwrites the result, which may hold M, with T M T'. */
  private double[] congruence(View transform, View matrix, double[] result) {
    double[] partial = scratch(0);
    multiply(matrix, transform.transposed(), partial);
    multiply(transform, square(partial), result);
    return result;
  }

  /** Adds a multiple of G' M G, and destroys M. */
  private void addFromScaledSpace(double factor, double[] matrix, double[] result) {
    addSymmetricPart(factor, congruence(square(g).transposed(), square(matrix), matrix), result);
  }

  @Override
  void subtractScaled(double[] direction, double[] result) {
    if (isAccurate) {
      addFromScaledSpace(-1, congruence(square(g), in(direction), scratch(1)), result);
    } else {
      super.subtractScaled(direction, result);
    }
  }

  /** In the scaled space the predictor's two directions sum to -L, so one gives the other. */
  @Override
  void addCorrection(double mu, double weight, double[] ds, double[] dy, double[] result) {
    if (!isAccurate) {
      super.addCorrection(mu, weight, ds, dy, result);
      return;
    }
    double[] scaled = congruence(square(g), in(ds), scratch(1));
    double[] correction = scratch(2);
    multiply(square(scaled), square(scaled), correction);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        correction[i * n + j] =
            weight * (scaled[i * n + j] + 2 * correction[i * n + j] / (lambda[i] + lambda[j]));
      }
      correction[i * n + i] += mu / lambda[i];
    }
    addFromScaledSpace(1, correction, result);
  }

  /** Most cones allow the step that an earlier one has set, and cost one factorisation. */
  @Override
  double longestSlackStep(double[] point, double[] direction, double limit) {
    return Bisect.longest(limit, STEP_PRECISION, step -> isInside(point, step, direction));
  }

  private boolean isInside(double[] point, double step, double[] direction) {
    double[] trial = scratch(0);
    for (int p = 0; p < slots; p++) {
      trial[p] = point[offset + p] + step * direction[offset + p];
    }
    return kernels.cholesky(n, square(trial));
  }
}
