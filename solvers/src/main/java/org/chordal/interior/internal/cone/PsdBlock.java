package org.chordal.interior.internal.cone;

import org.chordal.dense.Kernels;
import org.chordal.dense.View;
import org.chordal.internal.matrix.Matrices;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.Block;
import org.chordal.model.SymmetricMatrix;
import org.ejml.data.DMatrixRMaj;

/** A dense PSD cone, whose slots hold the full matrix by rows. */
abstract sealed class PsdBlock extends ConeBlock permits SmallPsdBlock, LargePsdBlock {
  final int n;
  final Kernels kernels;

  PsdBlock(Block data, int offset, Kernels kernels) {
    super(data, offset, data.size() * data.size());
    this.kernels = kernels;
    n = data.size();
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
  final void multiply(View left, View right, double[] result) {
    kernels.multiply(n, n, n, 1, left, right, 0, square(result));
  }

  /** Adds a multiple of the symmetric part of a matrix to this cone's slots. */
  final void addSymmetricPart(double factor, double[] matrix, double[] result) {
    Matrices.addSymmetricPart(n, n, factor, square(matrix), in(result));
  }

  @Override
  final SymmetricMatrix value(double[] vector, double factor) {
    DMatrixRMaj matrix = new DMatrixRMaj(n, n);
    Vectors.addMultiple(slots, matrix.data, 0, factor, vector, offset);
    return SymmetricMatrix.dense(matrix);
  }
}
