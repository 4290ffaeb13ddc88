package org.chordal.split;

import java.util.Arrays;
import java.util.Optional;
import org.chordal.model.Block;
import org.ejml.data.DMatrixRMaj;

/**
 * A split problem is more sensitive to bad scaling than its original, but scaling a block that does
 * not need it costs accuracy. So rows are balanced only when their sizes spread widely. That is
 * done even if the cliques merge into one, so that the choice of a merge never decides whether the
 * answer is right.
 */
final class RowScaling {
  private static final double TOLERATED_SPREAD = 1000;

  private RowScaling() {}

  /** The square root of each row's largest diagonal coefficient, rounded to a power of two. */
  static Optional<double[]> of(Block block) {
    Embedding embedding = Embedding.of(block);
    double[] sizes = new double[block.cone().order()];
    for (int t = 0; t < block.termCount(); t++) {
      if (block.row(t) == block.column(t)) {
        int vertex = embedding.vertex(block.row(t));
        sizes[vertex] = Math.max(sizes[vertex], Math.sqrt(Math.abs(block.value(t))));
      }
    }
    double largest = Arrays.stream(sizes).max().orElse(0);
    if (Arrays.stream(sizes).noneMatch(size -> size > 0 && largest > TOLERATED_SPREAD * size)) {
      return Optional.empty();
    }
    // Dividing by a power of two loses no digit.
    return Optional.of(
        Arrays.stream(sizes)
            .map(size -> size > 0 ? Math.scalb(1.0, Math.getExponent(size * Math.sqrt(2))) : 1)
            .toArray());
  }

  /**
   * Divides one block on the given rows, and multiplies the other, which keeps their inner product.
   */
  static void apply(
      DMatrixRMaj divided,
      DMatrixRMaj multiplied,
      int[] rows,
      Embedding embedding,
      double[] divisors) {
    for (int p = 0; p < rows.length * rows.length; p++) {
      double factor =
          divisors[embedding.vertex(rows[p / rows.length])]
              * divisors[embedding.vertex(rows[p % rows.length])];
      divided.data[p] /= factor;
      multiplied.data[p] *= factor;
    }
  }
}
