package org.chordal.interior.internal.cone;

import java.util.Arrays;
import org.chordal.interior.internal.dense.Products;
import org.chordal.interior.internal.dense.Vectors;
import org.chordal.model.Block;
import org.chordal.model.SymmetricMatrix;
import org.ejml.data.DMatrixRMaj;

/** A PSD cone, whose slots hold the full matrix by rows. */
abstract sealed class PsdBlock extends ConeBlock permits SmallPsdBlock, LargePsdBlock {
  /**
   * Up to this order the scaling is Nesterov and Todd's. Beyond it, its eigenvalues would take most
   * of the time, and a cone that large is seldom one of the overlapping pieces that need it.
   */
  private static final int LARGEST_SMALL_ORDER = 100;

  final int n;

  PsdBlock(Block data, int offset) {
    super(data, offset, data.size() * data.size());
    n = data.size();
  }

  static PsdBlock of(Block data, int offset) {
    return data.size() <= LARGEST_SMALL_ORDER
        ? new SmallPsdBlock(data, offset)
        : new LargePsdBlock(data, offset);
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
  final Products.View in(double[] vector) {
    return Products.View.byRows(vector, offset, n);
  }

  final Products.View square(double[] entries) {
    return Products.View.byRows(entries, 0, n);
  }

  /** Overwrites the result with a product. The rows of the right factor must be contiguous. */
  final void multiply(Products.View left, Products.View right, double[] result) {
    Arrays.fill(result, 0, slots, 0);
    Products.add(n, n, n, 1, left, right, square(result));
  }

  /** Adds a multiple of the symmetric part of a matrix to this cone's slots. */
  final void addSymmetricPart(double factor, double[] matrix, double[] result) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        result[offset + i * n + j] += factor / 2 * (matrix[i * n + j] + matrix[j * n + i]);
      }
    }
  }

  @Override
  final SymmetricMatrix value(double[] vector, double factor) {
    DMatrixRMaj matrix = new DMatrixRMaj(n, n);
    Vectors.addMultiple(slots, matrix.data, 0, factor, vector, offset);
    return SymmetricMatrix.dense(matrix);
  }
}
