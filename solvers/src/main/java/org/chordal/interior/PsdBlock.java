package org.chordal.interior;

import java.util.Arrays;
import org.chordal.model.Block;
import org.chordal.model.SymmetricMatrix;
import org.ejml.data.DMatrixRMaj;

/**
 * A PSD cone under the HKM direction (Helmberg, Rendl, Vanderbei and Wolkowicz, 1996), for which
 * H(D) is the symmetric part of inverse(S) D Y. Its slots hold the full matrix by rows.
 */
final class PsdBlock extends ConeBlock {
  /** The matrices of the cone's size that the whole method holds at its peak. */
  static final int MATRICES_HELD = 19;

  private final int n;
  private double[] inverse = {};
  private double[] multiplier = {};
  private double[] slackFactor = {};
  private double[] dualFactor = {};

  PsdBlock(Block data, int offset) {
    super(data, offset, data.size() * data.size());
    n = data.size();
  }

  @Override
  int slot(int row, int column) {
    return offset + row * n + column;
  }

  @Override
  int degree() {
    return n;
  }

  @Override
  double work() {
    return (double) n * n * (n + 10);
  }

  @Override
  void describe(NewtonPattern system) {
    system.add(new PsdSchur(data, () -> inverse, () -> multiplier));
  }

  @Override
  void start(double[] s, double slackScale, double[] y, double dualScale) {
    for (int i = 0; i < n; i++) {
      s[slot(i, i)] = slackScale;
      y[slot(i, i)] = dualScale;
    }
  }

  /** Eliminating S from [S, I; I, 0] gives its factor, and leaves minus its inverse. */
  @Override
  boolean scale(double[] s, double[] y) {
    Front bordered = new Front(2 * n);
    Front dual = new Front(n);
    multiplier = Arrays.copyOfRange(y, offset, offset + slots);
    System.arraycopy(multiplier, 0, dual.entries, 0, slots);
    for (int i = 0; i < n; i++) {
      System.arraycopy(s, slot(i, 0), bordered.entries, 2 * n * i, n);
      bordered.add(n + i, i, 1);
    }
    if (!dual.eliminate(n, Front.POSITIVE) || !bordered.eliminate(n, Front.POSITIVE)) {
      return false;
    }
    dualFactor = dual.entries;
    slackFactor = new double[slots];
    inverse = new double[slots];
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
    subtractProduct(direction, Products.View.byRows(multiplier, 0, n), result);
  }

  @Override
  void addCorrection(double mu, double[] ds, double[] dy, double[] result) {
    Vectors.addMultiple(slots, result, offset, mu, inverse, 0);
    subtractProduct(ds, Products.View.byRows(dy, offset, n), result);
  }

  /** The direction is the left factor of its product, where the kernel skips its zeros. */
  private void subtractProduct(double[] direction, Products.View right, double[] result) {
    Products.View partial = Products.View.byRows(new double[slots], 0, n);
    double[] product = new double[slots];
    Products.add(n, n, n, 0.5, Products.View.byRows(direction, offset, n), right, partial);
    Products.add(
        n,
        n,
        n,
        1,
        Products.View.byRows(inverse, 0, n),
        partial,
        Products.View.byRows(product, 0, n));
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        result[offset + i * n + j] -= product[i * n + j] + product[j * n + i];
      }
    }
  }

  @Override
  double longestStep(boolean dual, double[] direction, double limit) {
    return PsdStep.longest(
        n,
        dual ? dualFactor : slackFactor,
        Arrays.copyOfRange(direction, offset, offset + slots),
        limit);
  }

  @Override
  SymmetricMatrix value(double[] vector) {
    return SymmetricMatrix.dense(
        DMatrixRMaj.wrap(n, n, Arrays.copyOfRange(vector, offset, offset + slots)));
  }
}
