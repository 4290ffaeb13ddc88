package org.chordal.factored;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.collect.IntList;
import org.chordal.model.Block;
import org.chordal.pattern.SparsityPattern;

/**
 * What a {@link Staircase} takes if the solution has a low rank, which only running it can tell.
 * Its unit of work is the product of S with one column. The products grow with the diameter of the
 * pattern, as those of conjugate gradients on a Laplacian do.
 */
final class ExpectedWork {
  /** For setting up, and for the proof on a small problem. */
  static final double START_SECONDS = 0.2;

  // What one column costs for each row, each nonzero, and each entry of a low-rank term's vector.
  private static final double ROW_SECONDS = 5e-9;
  private static final double NONZERO_SECONDS = 0.4e-9;

  private static final double LEAST_PRODUCTS = 800;
  private static final double PRODUCTS_PER_HOP = 10;

  /** Constraints off the manifold take this many times the products, and each product longer. */
  private static final double PENALTY_FACTOR = 3;

  private static final double RANK = 16;

  final double seconds;
  private final double columnSeconds;

  ExpectedWork(StackedForm form, Manifold manifold) {
    Block terms = form.terms;
    SparsityPattern pattern = terms.pattern();
    long penalised =
        IntStream.range(0, terms.termCount())
            .filter(t -> terms.index(t) != Block.CONSTANT && !manifold.holds(terms.index(t)))
            .count();
    double nonzeros =
        2.0 * pattern.edgeCount()
            + 4.0 * Math.min(penalised, pattern.edgeCount() + form.order)
            + 2.0 * form.lowRankRows.stream().mapToInt(row -> row.entries().length).sum();
    columnSeconds =
        ROW_SECONDS * (form.order + (double) penalised / RowKernels.WIDTH)
            + NONZERO_SECONDS * nonzeros;
    double products =
        (LEAST_PRODUCTS + PRODUCTS_PER_HOP * diameterOf(pattern))
            * (penalised > 0 ? PENALTY_FACTOR : 1);
    seconds = START_SECONDS + products * RANK * columnSeconds;
  }

  double columnsWithin(double budget) {
    return (budget - START_SECONDS) / columnSeconds;
  }

  /** Within a factor of two: the greatest depth of a breadth-first search in any component. */
  private static int diameterOf(SparsityPattern pattern) {
    int[] depths = IntArrays.filled(pattern.order(), -1);
    IntList queue = new IntList();
    for (int root = 0, head = 0; root < depths.length; root++) {
      if (depths[root] < 0) {
        depths[root] = 0;
        queue.add(root);
      }
      for (; head < queue.size(); head++) {
        int vertex = queue.get(head);
        for (int neighbor : pattern.neighbors(vertex)) {
          if (depths[neighbor] < 0) {
            depths[neighbor] = depths[vertex] + 1;
            queue.add(neighbor);
          }
        }
      }
    }
    return Arrays.stream(depths).max().orElse(0);
  }
}
