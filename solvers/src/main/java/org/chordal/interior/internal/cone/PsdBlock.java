package org.chordal.interior.internal.cone;

import org.chordal.dense.Kernels;
import org.chordal.dense.View;
import org.chordal.internal.matrix.Matrices;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.Block;
import org.chordal.model.SymmetricMatrix;
import org.ejml.data.DMatrixRMaj;

/**
 * A dense PSD cone, whose slots hold the full matrix by rows. Its scaling is that of Helmberg,
 * Rendl, Vanderbei and Wolkowicz (1996), for which H(D) is the symmetric part of inverse(S) D Y. It
 * needs only Cholesky factors and products.
 */
abstract sealed class PsdBlock extends ConeBlock permits SmallPsdBlock, LargePsdBlock {
  final int n;

  /** For this cone's own matrices, which may be embedded complex ones. */
  final Kernels kernels;

  private final Kernels realKernels;

  /** H(D) is the symmetric part of the product of these two with D between them. */
  final double[] left;

  final double[] right;

  PsdBlock(Block data, int offset, Kernels kernels) {
    super(data, offset, data.size() * data.size());
    this.kernels = kernelsFor(data, kernels);
    realKernels = kernels;
    n = data.size();

    left = new double[slots];
    right = new double[slots];
  }

  @Override
  final int slot(int row, int column) {
    return offset + row * n + column;
  }

  @Override
  final int degree() {
    return n;
  }

  @Override
  final double work() {
    return (double) n * n * (n + 10);
  }

  @Override
  final void setCentre(double factor, double[] vector) {
    for (int i = 0; i < n; i++) {
      vector[slot(i, i)] = factor;
    }
  }

  /** This cone's matrix in a vector of all slots. */
  final View in(double[] vector) {
    return View.byRows(vector, offset, n);
  }

  final View square(double[] entries) {
    return View.byRows(entries, 0, n);
  }

  /** Overwrites the result with a product. */
  final void multiply(View first, View second, double[] result) {
    kernels.multiply(n, n, n, 1, first, second, 0, square(result));
  }

  /** Adds a multiple of the symmetric part of a matrix to this cone's slots. */
  final void addSymmetricPart(double factor, double[] matrix, double[] result) {
    Matrices.addSymmetricPart(n, n, factor, square(matrix), in(result));
  }

  /** Room for a matrix of this order, of which there are a few. */
  abstract double[] scratch(int which);

  /** Leaves the Cholesky factor of this cone's matrix in an array; false if there is none. */
  final boolean factor(double[] vector, double[] factor) {
    System.arraycopy(vector, offset, factor, 0, slots);
    return kernels.cholesky(n, square(factor));
  }

  final PsdSchur createSchur() {
    return new PsdSchur(
        Coefficients.of(data), data.cone().isHermitian(), n, left, right, realKernels);
  }

  /** Sets H, given the Cholesky factor of the slack. */
  final void setScaling(double[] slackFactor, double[] y) {
    Matrices.invert(kernels, n, square(slackFactor), square(left));
    System.arraycopy(y, offset, right, 0, slots);
  }

  @Override
  void subtractScaled(double[] direction, double[] result) {
    subtractProduct(1, direction, square(right), result);
  }

  @Override
  void addCorrection(double mu, double weight, double[] ds, double[] dy, double[] result) {
    Vectors.addMultiple(slots, result, offset, mu, left, 0);
    subtractProduct(weight, ds, in(dy), result);
  }

  private void subtractProduct(double factor, double[] direction, View last, double[] result) {
    double[] partial = scratch(0);
    double[] product = scratch(1);
    multiply(in(direction), last, partial);
    multiply(square(left), square(partial), product);
    addSymmetricPart(-factor, product, result);
  }

  @Override
  final SymmetricMatrix value(double[] vector, double factor) {
    DMatrixRMaj matrix = new DMatrixRMaj(n, n);
    Vectors.addMultiple(slots, matrix.data, 0, factor, vector, offset);
    return SymmetricMatrix.dense(matrix);
  }
}
