package org.chordal.form;

import java.util.Arrays;
import java.util.Objects;
import org.chordal.internal.collect.Capacity;
import org.chordal.internal.matrix.Dense;
import org.chordal.model.Cone;
import org.chordal.model.SymmetricMatrix;
import org.ejml.data.DMatrixRMaj;

/**
 * How a solver lays a symmetric matrix out as rows of A, b and s. Multipliers y are laid out so
 * that the plain product y's is the trace of Y S; unscaled triangles therefore hold Y's
 * off-diagonal entries doubled.
 */
public enum PsdLayout {
  /** The lower triangle by columns, off-diagonal entries times sqrt(2), as in SCS. */
  LOWER_SCALED,
  /**
   * The upper triangle by columns, off-diagonal entries times sqrt(2), as in Clarabel and COSMO.
   */
  UPPER_SCALED,
  /** The upper triangle by columns, as in MathOptInterface. */
  UPPER_UNSCALED,
  /** The whole matrix by columns. Mirrored rows must be equal. */
  FULL;

  /** The number of rows that a cone takes. */
  public int rows(Cone cone) {
    long n = cone.size();
    return Capacity.checked(
        !cone.isPsd() ? n : this == FULL ? n * n : n * (n + 1) / 2,
        "the rows of a cone, " + cone + ",");
  }

  /** The row, within its cone, of an entry of a matrix of this order. */
  public int offset(int order, int row, int column) {
    long low = Math.min(Objects.checkIndex(row, order), Objects.checkIndex(column, order));
    long high = Math.max(row, column);
    return (int)
        switch (this) {
          case LOWER_SCALED -> low * order - low * (low + 1) / 2 + high;
          case UPPER_SCALED, UPPER_UNSCALED -> high * (high + 1) / 2 + low;
          case FULL -> (long) column * order + row;
        };
  }

  /** What an off-diagonal entry of S is multiplied by. */
  public double offDiagonalScale() {
    return this == LOWER_SCALED || this == UPPER_SCALED ? Math.sqrt(2) : 1;
  }

  /** The same for Y. */
  double multiplierScale() {
    return this == UPPER_UNSCALED ? 2 : offDiagonalScale();
  }

  double[] pack(Cone cone, SymmetricMatrix value, double scale) {
    if (!cone.isPsd()) {
      return value.diagonal();
    }
    int n = cone.size();
    DMatrixRMaj dense = value.toDense();
    double[] packed = new double[rows(cone)];
    for (int p = 0; p < n * n; p++) {
      packed[offset(n, p / n, p % n)] = (p / n == p % n ? 1 : scale) * dense.data[p];
    }
    return packed;
  }

  SymmetricMatrix unpack(Cone cone, double[] vector, int first, double scale) {
    int n = cone.size();
    if (!cone.isPsd()) {
      return SymmetricMatrix.diagonal(Arrays.copyOfRange(vector, first, first + n));
    }
    DMatrixRMaj dense = Dense.square(n);
    Arrays.setAll(
        dense.data,
        p ->
            (vector[first + offset(n, p / n, p % n)] + vector[first + offset(n, p % n, p / n)])
                / 2
                / (p / n == p % n ? 1 : scale));
    return SymmetricMatrix.dense(dense);
  }
}
