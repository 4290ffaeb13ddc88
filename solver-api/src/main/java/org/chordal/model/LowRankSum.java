package org.chordal.model;

import java.util.Arrays;
import java.util.function.Supplier;
import org.chordal.completion.ChordalMatrix;
import org.chordal.completion.EntryVisitor;
import org.chordal.internal.concurrent.Lazy;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.internal.lowrank.Products;
import org.chordal.model.internal.lowrank.SubtreeSums;
import org.chordal.model.internal.lowrank.SumElimination;
import org.jspecify.annotations.Nullable;

/** See {@link SymmetricMatrix#sparsePlusLowRank}. */
final class LowRankSum extends SymmetricMatrix {
  final ChordalMatrix sparse;
  final Products term;
  private final Supplier<SumElimination> elimination;
  private final Supplier<Boolean> isDefinite;

  LowRankSum(ChordalMatrix sparse, Products term) {
    this(sparse, term, null);
  }

  /** A congruence keeps a matrix PSD, so one that is made from another shares its proof. */
  private LowRankSum(ChordalMatrix sparse, Products term, @Nullable Supplier<Boolean> proof) {
    this.sparse = sparse;
    this.term = term;
    elimination =
        new Lazy<>(
            () ->
                new SumElimination(
                    new SubtreeSums(sparse.tree(), term.vectors, new int[term.vectors.length]),
                    sparse,
                    term.weights));
    isDefinite = proof != null ? proof : new Lazy<>(() -> elimination.get().isDefinite(0));
  }

  @Override
  public int order() {
    return sparse.tree().order();
  }

  @Override
  public double get(int row, int column) {
    return sparse.get(row, column) + term.get(row, column);
  }

  @Override
  public void forEachStored(EntryVisitor visitor) {
    for (int row = 0; row < order(); row++) {
      for (int column = row; column < order(); column++) {
        visitor.visit(row, column, get(row, column));
      }
    }
  }

  @Override
  void forEachUnchecked(EntryVisitor visitor) {
    // The factory has checked them all.
  }

  @Override
  public double indefiniteness() {
    return isProvedPsd() ? 0 : elimination.get().indefiniteness();
  }

  @Override
  public boolean isProvedPsd() {
    return isDefinite.get();
  }

  @Override
  LowRankSum scaledBy(double[] factors) {
    return new LowRankSum(
        sparse.scaled(factors),
        new Products(
            Arrays.stream(term.vectors)
                .map(vector -> Vectors.product(vector, factors))
                .toArray(double[][]::new),
            term.weights),
        isDefinite);
  }

  @Override
  SymmetricMatrix placedBy(int[] places, int[] sourceOf) {
    return dense(toDense()).placedBy(places, sourceOf);
  }
}
