package org.chordal.model;

import java.util.Arrays;
import java.util.Objects;
import org.chordal.completion.EntryVisitor;

/** See {@link SymmetricMatrix#diagonal(double...)}. */
final class DiagonalValue extends SymmetricMatrix {
  private final double[] entries;

  DiagonalValue(double[] entries) {
    this.entries = entries;
  }

  @Override
  public int order() {
    return entries.length;
  }

  @Override
  public double get(int row, int column) {
    return Objects.checkIndex(row, order()) == Objects.checkIndex(column, order())
        ? entries[row]
        : 0;
  }

  @Override
  public void forEachStored(EntryVisitor visitor) {
    for (int i = 0; i < entries.length; i++) {
      visitor.visit(i, i, entries[i]);
    }
  }

  @Override
  public double indefiniteness() {
    return Math.max(0, -Arrays.stream(entries).min().orElse(0));
  }

  @Override
  SymmetricMatrix scaledBy(double[] factors) {
    double[] scaled = new double[entries.length];
    Arrays.setAll(scaled, i -> factors[i] * entries[i] * factors[i]);
    return new DiagonalValue(scaled);
  }

  @Override
  public boolean isProvedPsd() {
    return indefiniteness() == 0;
  }

  @Override
  SymmetricMatrix placedBy(int[] places, int[] sourceOf) {
    return new DiagonalValue(
        Arrays.stream(sourceOf).mapToDouble(row -> row < 0 ? 0 : entries[row]).toArray());
  }
}
