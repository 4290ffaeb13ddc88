package org.chordal.model;

import java.util.Objects;
import java.util.Optional;
import org.chordal.completion.EntryVisitor;
import org.chordal.completion.MinRankCompletion;
import org.chordal.failure.NumericalException;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.vector.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** See {@link SymmetricMatrix#gram}. */
final class GramValue extends SymmetricMatrix {
  private final DMatrixRMaj factor;
  private final int rank;

  GramValue(DMatrixRMaj factor) {
    this.factor = factor;
    rank = factor.numCols;
    if (!Double.isFinite(Vectors.largestMagnitude(diagonal()))) {
      throw new NumericalException("a row of the factor has a norm that is NaN or infinite");
    }
  }

  @Override
  public int order() {
    return factor.numRows;
  }

  @Override
  public double get(int row, int column) {
    return Vectors.dot(rank, factor.data, startOf(row), factor.data, startOf(column));
  }

  private int startOf(int row) {
    return Objects.checkIndex(row, order()) * rank;
  }

  @Override
  public void forEachStored(EntryVisitor visitor) {
    for (int row = 0; row < order(); row++) {
      Interruption.check();
      for (int column = row; column < order(); column++) {
        visitor.visit(row, column, get(row, column));
      }
    }
  }

  @Override
  void forEachUnchecked(EntryVisitor visitor) {
    // The constructor has checked the diagonal, which bounds the rest.
  }

  @Override
  public double indefiniteness() {
    return 0;
  }

  @Override
  public boolean isProvedPsd() {
    return true;
  }

  @Override
  public Optional<DMatrixRMaj> givenFactor() {
    return Optional.of(factor.copy());
  }

  @Override
  MinRankCompletion factored(double tolerance) {
    return MinRankCompletion.ofFactor(factor, tolerance);
  }

  @Override
  double product(double[] first, double[] second) {
    return Vectors.dot(transposeTimes(first), transposeTimes(second));
  }

  private double[] transposeTimes(double[] vector) {
    double[] sum = new double[rank];
    for (int row = 0; row < order(); row++) {
      Vectors.addMultiple(rank, sum, 0, vector[row], factor.data, row * rank);
    }
    return sum;
  }

  @Override
  SymmetricMatrix scaledBy(double[] factors) {
    DMatrixRMaj scaled = factor.copy();
    CommonOps_DDRM.multRows(factors, scaled);
    return new GramValue(scaled);
  }

  @Override
  SymmetricMatrix placedBy(int[] places, int[] sourceOf) {
    DMatrixRMaj placed = new DMatrixRMaj(sourceOf.length, rank);
    for (int row = 0; row < places.length; row++) {
      System.arraycopy(factor.data, row * rank, placed.data, places[row] * rank, rank);
    }
    return new GramValue(placed);
  }
}
