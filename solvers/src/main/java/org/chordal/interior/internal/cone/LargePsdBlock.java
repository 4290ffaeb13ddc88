package org.chordal.interior.internal.cone;

import org.chordal.interior.internal.dense.Front;
import org.chordal.interior.internal.dense.Products;
import org.chordal.interior.internal.dense.Vectors;
import org.chordal.interior.internal.newton.NewtonPattern;
import org.chordal.model.Block;

/**
 * A PSD cone under the scaling of Helmberg, Rendl, Vanderbei and Wolkowicz (1996), for which H(D)
 * is the symmetric part of inverse(S) D Y. It needs only Cholesky factors and products, and the
 * product with D skips the zeros of a sparse pattern.
 */
final class LargePsdBlock extends PsdBlock {
  private final double[] inverse;
  private final double[] multiplier;
  private final double[] slackFactor;
  private final Front dualFactor;
  private final double[] partial;
  private final double[] product;

  LargePsdBlock(Block data, int offset) {
    super(data, offset);
    inverse = new double[slots];
    multiplier = new double[slots];
    slackFactor = new double[slots];
    dualFactor = new Front(n);
    partial = new double[slots];
    product = new double[slots];
  }

  @Override
  void describe(NewtonPattern system) {
    system.add(new PsdSchur(data, inverse, multiplier));
  }

  /** Eliminating S from [S, I; I, 0] gives its factor, and leaves minus its inverse. */
  @Override
  boolean scale(double[] s, double[] y) {
    System.arraycopy(y, offset, multiplier, 0, slots);
    System.arraycopy(y, offset, dualFactor.entries, 0, slots);
    if (!dualFactor.eliminate(n, Front.POSITIVE)) {
      return false;
    }
    Front bordered = new Front(2 * n);
    for (int i = 0; i < n; i++) {
      System.arraycopy(s, slot(i, 0), bordered.entries, 2 * n * i, n);
      bordered.add(n + i, i, 1);
    }
    if (!bordered.eliminate(n, Front.POSITIVE)) {
      return false;
    }
    for (int i = 0; i < n; i++) {
      System.arraycopy(bordered.entries, 2 * n * i, slackFactor, n * i, n);
      for (int j = i; j < n; j++) {
        inverse[i * n + j] = -bordered.entries[(n + i) * 2 * n + n + j];
        inverse[j * n + i] = inverse[i * n + j];
      }
    }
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

  /** The direction is the left factor of its product, where the kernel skips its zeros. */
  private void subtractProduct(
      double factor, double[] direction, Products.View right, double[] result) {
    multiply(in(direction), right, partial);
    multiply(square(inverse), square(partial), product);
    addSymmetricPart(-factor, product, result);
  }

  @Override
  double longestStep(double[] s, double[] ds, double[] y, double[] dy, double limit) {
    return PsdStep.longest(
        n, dualFactor.entries, in(dy), PsdStep.longest(n, slackFactor, in(ds), limit));
  }
}
