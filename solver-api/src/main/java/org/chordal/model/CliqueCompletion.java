package org.chordal.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.chordal.completion.ChordalMatrix;
import org.chordal.completion.EntryVisitor;
import org.chordal.completion.MaxDetCompletion;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.concurrent.Lazy;
import org.chordal.internal.matrix.Dense;
import org.chordal.internal.vector.Vectors;
import org.ejml.data.DMatrixRMaj;

/** See {@link SymmetricMatrix#completion}. */
final class CliqueCompletion extends SymmetricMatrix {
  private final ChordalMatrix given;
  private final Supplier<int[]> doubtfulCliques;
  private final Supplier<MaxDetCompletion> completion;

  CliqueCompletion(ChordalMatrix given) {
    this.given = given;
    doubtfulCliques =
        new Lazy<>(
            () ->
                IntStream.range(0, given.tree().cliqueCount())
                    .filter(
                        k -> {
                          Interruption.check(k);
                          return !Dense.isDefinite(given.block(k));
                        })
                    .toArray());
    // However indefinite the blocks are, that shows in the solution's errors and is no fault here.
    completion = new Lazy<>(() -> MaxDetCompletion.of(given, Double.POSITIVE_INFINITY));
  }

  @Override
  public int order() {
    return given.tree().order();
  }

  @Override
  public double get(int row, int column) {
    return given.tree().cliqueOf(row, column) >= 0
        ? given.get(row, column)
        : completion.get().get(row, column);
  }

  @Override
  public void forEachStored(EntryVisitor visitor) {
    given.forEachEntry(visitor);
  }

  @Override
  public double indefiniteness() {
    return Arrays.stream(doubtfulCliques.get())
        .mapToDouble(k -> Dense.indefiniteness(given.block(k)))
        .max()
        .orElse(0);
  }

  @Override
  public Optional<ChordalMatrix> givenEntries() {
    return Optional.of(given);
  }

  @Override
  public DMatrixRMaj toDense() {
    return completion.get().toDense();
  }

  @Override
  SymmetricMatrix scaledBy(double[] factors) {
    return new CliqueCompletion(given.scaled(factors));
  }

  @Override
  public boolean isProvedPsd() {
    return doubtfulCliques.get().length == 0;
  }

  @Override
  SymmetricMatrix placedBy(int[] places, int[] sourceOf) {
    return new CliqueCompletion(placed(given, places, sourceOf));
  }

  @Override
  double product(double[] first, double[] second) {
    return Vectors.dot(first, completion.get().multiply(second));
  }
}
