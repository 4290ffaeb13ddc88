package org.chordal.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.chordal.barrier.internal.SparseSpectrum;
import org.chordal.completion.EntryVisitor;
import org.chordal.internal.concurrent.Lazy;
import org.chordal.internal.matrix.MatrixEntries;
import org.chordal.tree.CliqueTree;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.jspecify.annotations.Nullable;

/** See {@link SymmetricMatrix#sparse(DMatrixSparseCSC, CliqueTree)}. */
final class CompressedValue extends SymmetricMatrix {
  private final DMatrixSparseCSC upper;
  private final Supplier<CliqueTree> tree;
  private final Supplier<Optional<SparseSpectrum>> spectrum;

  /** A congruence keeps a matrix PSD, so those that are made from this one share its proof. */
  private final Supplier<Boolean> isProved;

  private CompressedValue(
      DMatrixSparseTriplet entries, Supplier<CliqueTree> tree, @Nullable Supplier<Boolean> proof) {
    upper = MatrixEntries.compressed(entries);
    this.tree = tree;
    spectrum =
        new Lazy<>(
            () ->
                Optional.of(tree.get())
                    .filter(cliques -> SparseSpectrum.fits(SparseSpectrum.bytesFor(cliques)))
                    .map(cliques -> new SparseSpectrum(cliques, this::forEachStored)));
    isProved =
        proof != null
            ? proof
            : new Lazy<>(() -> spectrum.get().filter(SparseSpectrum::isDefinite).isPresent());
  }

  static CompressedValue of(DMatrixSparseCSC matrix, CliqueTree tree) {
    MatrixEntries.requireOrder(matrix, tree.order(), "the matrix");
    DMatrixSparseTriplet entries =
        new DMatrixSparseTriplet(tree.order(), tree.order(), matrix.nz_length);
    MatrixEntries.forEachNonzero(
        matrix,
        (row, column, value) -> {
          if (row <= column) {
            if (tree.cliqueOf(row, column) < 0) {
              throw new IllegalArgumentException(
                  "entry (" + row + ", " + column + ") lies in no clique of the tree");
            }
            entries.addItem(row, column, value);
          }
        });
    return new CompressedValue(entries, () -> tree, null);
  }

  @Override
  public int order() {
    return upper.numRows;
  }

  @Override
  public double get(int row, int column) {
    int last = Objects.checkIndex(Math.max(row, column), order());
    int first = Objects.checkIndex(Math.min(row, column), order());
    int at =
        Arrays.binarySearch(upper.nz_rows, upper.col_idx[last], upper.col_idx[last + 1], first);
    return at < 0 ? 0 : upper.nz_values[at];
  }

  @Override
  public void forEachStored(EntryVisitor visitor) {
    MatrixEntries.forEachNonzero(upper, visitor::visit);
  }

  @Override
  public double indefiniteness() {
    return isProvedPsd()
        ? 0
        : spectrum.get().map(SparseSpectrum::indefiniteness).orElseGet(this::gershgorinBound);
  }

  private double gershgorinBound() {
    double[] excess = new double[order()];
    forEachStored(
        (row, column, value) -> {
          excess[row] += row == column ? -value : Math.abs(value);
          excess[column] += row == column ? 0 : Math.abs(value);
        });
    return Arrays.stream(excess).reduce(0, Math::max);
  }

  @Override
  public boolean isProvedPsd() {
    return isProved.get();
  }

  @Override
  SymmetricMatrix scaledBy(double[] factors) {
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(order(), order(), upper.nz_length);
    forEachStored(
        (row, column, value) ->
            entries.addItem(row, column, value * factors[row] * factors[column]));
    return new CompressedValue(entries, tree, isProved);
  }

  @Override
  SymmetricMatrix placedBy(int[] places, int[] sourceOf) {
    DMatrixSparseTriplet entries =
        new DMatrixSparseTriplet(sourceOf.length, sourceOf.length, upper.nz_length);
    forEachStored(
        (row, column, value) ->
            entries.addItem(
                Math.min(places[row], places[column]),
                Math.max(places[row], places[column]),
                value));
    return new CompressedValue(
        entries, new Lazy<>(() -> placed(tree.get(), places, sourceOf)), isProved);
  }
}
