package org.chordal.interior.internal.cone;

import org.chordal.dense.Kernels;
import org.chordal.dense.View;
import org.chordal.interior.internal.newton.NewtonPattern;
import org.chordal.internal.concurrent.Parallel;
import org.chordal.internal.matrix.Matrices;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.Block;

/**
 * A PSD cone under the scaling of Helmberg, Rendl, Vanderbei and Wolkowicz (1996), for which H(D)
 * is the symmetric part of inverse(S) D Y. It needs only Cholesky factors and products.
 */
final class LargePsdBlock extends PsdBlock {
  private final double[] inverse;
  private final double[] multiplier;
  private final double[] slackFactor;
  private final double[] dualFactor;
  private final double[] partial;
  private final double[] product;

  LargePsdBlock(Block data, int offset, Kernels kernels) {
    super(data, offset, kernels);
    inverse = new double[slots];
    multiplier = new double[slots];
    slackFactor = new double[slots];
    dualFactor = new double[slots];
    partial = new double[slots];
    product = new double[slots];
  }

  @Override
  void describe(NewtonPattern system) {
    system.add(new PsdSchur(Coefficients.of(data), n, inverse, multiplier, kernels));
  }

  @Override
  boolean scale(double[] s, double[] y) {
    System.arraycopy(y, offset, multiplier, 0, slots);
    System.arraycopy(y, offset, dualFactor, 0, slots);
    System.arraycopy(s, offset, slackFactor, 0, slots);
    if (!kernels.cholesky(n, square(dualFactor)) || !kernels.cholesky(n, square(slackFactor))) {
      return false;
    }
    Matrices.invert(kernels, n, square(slackFactor), square(inverse));
    return true;
  }

  @Override
  void subtractScaled(double[] direction, double[] result) {
    subtractProduct(1, direction, square(multiplier), result);
  }

  @Override
  void addCorrection(double mu, double weight, double[] ds, double[] dy, double[] result) {
    Vectors.addMultiple(slots, result, offset, mu, inverse, 0);
    subtractProduct(weight, ds, in(dy), result);
  }

  private void subtractProduct(double factor, double[] direction, View right, double[] result) {
    multiply(in(direction), right, partial);
    multiply(square(inverse), square(partial), product);
    addSymmetricPart(-factor, product, result);
  }

  @Override
  double longestStep(double[] s, double[] ds, double[] y, double[] dy, double limit) {
    double[] steps = new double[2];
    Parallel.forEach(
        2,
        side ->
            steps[side] =
                PsdStep.longest(
                    n, side == 0 ? slackFactor : dualFactor, in(side == 0 ? ds : dy), limit));
    return Math.min(steps[0], steps[1]);
  }
}
