package org.chordal.model;

import java.util.function.Supplier;
import org.chordal.barrier.internal.SparseSpectrum;
import org.chordal.completion.ChordalMatrix;
import org.chordal.completion.EntryVisitor;
import org.chordal.internal.concurrent.Lazy;

/** See {@link SymmetricMatrix#sparse}. */
final class SparseValue extends SymmetricMatrix {
  private final ChordalMatrix matrix;
  private final Supplier<Boolean> isDefinite;

  SparseValue(ChordalMatrix matrix) {
    this.matrix = matrix;
    isDefinite = new Lazy<>(() -> new SparseSpectrum(matrix).isDefinite());
  }

  @Override
  public int order() {
    return matrix.tree().order();
  }

  @Override
  public double get(int row, int column) {
    return matrix.get(row, column);
  }

  @Override
  public void forEachStored(EntryVisitor visitor) {
    matrix.forEachEntry(visitor);
  }

  @Override
  public double indefiniteness() {
    return isProvedPsd() ? 0 : new SparseSpectrum(matrix).indefiniteness();
  }

  @Override
  SymmetricMatrix scaledBy(double[] factors) {
    return new SparseValue(matrix.scaled(factors));
  }

  @Override
  public boolean isProvedPsd() {
    return isDefinite.get();
  }

  @Override
  SymmetricMatrix placedBy(int[] places, int[] sourceOf) {
    return new SparseValue(placed(matrix, places, sourceOf));
  }
}
