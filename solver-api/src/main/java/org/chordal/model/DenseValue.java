package org.chordal.model;

import java.util.function.Supplier;
import org.chordal.completion.EntryVisitor;
import org.chordal.internal.concurrent.Lazy;
import org.chordal.internal.matrix.Dense;
import org.chordal.internal.matrix.MatrixEntries;
import org.ejml.data.DMatrixRMaj;

/** See {@link SymmetricMatrix#dense}. */
final class DenseValue extends SymmetricMatrix {
  private final DMatrixRMaj matrix;
  private final Supplier<Boolean> isDefinite = new Lazy<>(() -> Dense.isDefinite(toDense()));

  DenseValue(DMatrixRMaj source) {
    MatrixEntries.requireOrder(source, source.numRows, "the matrix");
    matrix = source.copy();
    for (int row = 0; row < matrix.numRows; row++) {
      for (int column = 0; column < row; column++) {
        matrix.unsafe_set(row, column, matrix.unsafe_get(column, row));
      }
    }
  }

  @Override
  public int order() {
    return matrix.numRows;
  }

  @Override
  public double get(int row, int column) {
    return matrix.get(row, column);
  }

  @Override
  public void forEachStored(EntryVisitor visitor) {
    for (int row = 0; row < matrix.numRows; row++) {
      for (int column = row; column < matrix.numRows; column++) {
        visitor.visit(row, column, matrix.unsafe_get(row, column));
      }
    }
  }

  @Override
  public double indefiniteness() {
    return isProvedPsd() ? 0 : Dense.indefiniteness(matrix);
  }

  @Override
  public DMatrixRMaj toDense() {
    return matrix.copy();
  }

  @Override
  SymmetricMatrix scaledBy(double[] factors) {
    return new DenseValue(Dense.scaled(matrix, i -> factors[i]));
  }

  @Override
  public boolean isProvedPsd() {
    return isDefinite.get();
  }

  @Override
  SymmetricMatrix placedBy(int[] places, int[] sourceOf) {
    DMatrixRMaj placed = Dense.square(sourceOf.length);
    for (int row = 0; row < places.length; row++) {
      for (int column = 0; column < places.length; column++) {
        placed.unsafe_set(places[row], places[column], matrix.unsafe_get(row, column));
      }
    }
    return new DenseValue(placed);
  }
}
