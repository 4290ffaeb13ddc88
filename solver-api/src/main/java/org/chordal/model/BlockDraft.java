package org.chordal.model;

import java.nio.DoubleBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.chordal.model.internal.TermList;
import org.chordal.model.internal.assembly.Coefficient;

/** A PSD block in the making, which keeps outer products as factors. */
final class BlockDraft {
  final Block.Builder entries;
  private final Cone cone;

  /** Equal vectors share their place. */
  private final Map<DoubleBuffer, Integer> places = new LinkedHashMap<>();

  private final TermList weights = new TermList(1);

  BlockDraft(Cone cone) {
    this.cone = cone;
    entries = Block.builder(cone);
  }

  void add(int index, double factor, Coefficient matrix) {
    double[] vector = cone.isHermitian() ? null : matrix.vector().orElse(null);
    if (vector == null) {
      matrix.forEach(
          factor,
          (row, column, real, imaginary) ->
              entries.addComplex(index, row, column, real, imaginary));
    } else {
      int place = places.computeIfAbsent(DoubleBuffer.wrap(vector), unused -> places.size());
      weights.add(index, place, place, factor);
    }
  }

  Block build() {
    if (places.isEmpty()) {
      return entries.build();
    }
    Block.Builder summed = Block.builder(Cone.psd(places.size()));
    IntStream.range(0, weights.size)
        .forEach(t -> summed.add(weights.indices[t], weights.rows[t], weights.values[t]));
    return entries
        .build()
        .plusLowRank(
            summed.build(),
            places.keySet().stream().map(DoubleBuffer::array).toArray(double[][]::new));
  }
}
