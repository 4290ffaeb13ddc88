package org.chordal.factored;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.Block;

/**
 * Finds the constraints that keep a factor on a product of spheres and Stiefel manifolds.
 *
 * <p>A <em>sphere</em> fixes a positive sum of diagonal entries, such as one entry or the trace.
 * Its rows get the units in which that sum has the weights 1 and the value 1. Spheres of single
 * rows, real or complex, form a <em>frame</em> if constraints make every two of them orthogonal, as
 * a fixed diagonal block does.
 */
final class ManifoldConstraints {
  /** Y = D Z D for this diagonal D, and the method works on Z. */
  final double[] units;

  /** For each row, the first row of its frame or sphere; its own number if it has neither. */
  final int[] leaders;

  /** For each row, the constraint that is its sphere, or -1. */
  final int[] spheres;

  /**
   * The first term of each constraint that was found, by leaders. A sphere comes right after the
   * constraints that make it orthogonal to the earlier ones of its frame.
   */
  final int[] firstTerms;

  private final StackedForm form;
  private final Block terms;
  private final int[] sphereSizes;

  ManifoldConstraints(StackedForm form) {
    this.form = form;
    terms = form.terms;
    units = Vectors.ones(terms.size());
    leaders = IntArrays.identity(terms.size());
    spheres = IntArrays.filled(terms.size(), -1);
    sphereSizes = new int[terms.size()];
    List<Integer> equations =
        IntStream.iterate(0, t -> t < terms.termCount(), terms::endOfIndex)
            .filter(t -> terms.index(t) != Block.CONSTANT && form.isEquation(terms.index(t)))
            .boxed()
            .sorted(Comparator.comparingInt(this::lengthAt))
            .toList();
    List<Integer> found = new ArrayList<>();
    // The shortest come first, so a fixed diagonal is preferred to the trace that it implies.
    for (int first : equations) {
      if (isSphere(first)) {
        addSphere(first);
        found.add(first);
      }
    }
    int[] sphereStarts = leaders.clone();
    found.addAll(joinFrames(equations, sphereStarts));
    firstTerms =
        found.stream()
            .sorted(
                Comparator.<Integer>comparingInt(t -> leaders[terms.row(t)])
                    .thenComparingInt(t -> sphereStarts[terms.column(t)])
                    .thenComparingInt(terms::row))
            .mapToInt(t -> t)
            .toArray();
  }

  private int lengthAt(int first) {
    return terms.endOfIndex(first) - first;
  }

  private boolean isSphere(int first) {
    return IntStream.range(first, terms.endOfIndex(first))
        .allMatch(
            t ->
                terms.row(t) == terms.column(t)
                    && terms.row(t) < form.order
                    && spheres[terms.row(t)] < 0
                    && terms.value(t) * form.targets[terms.index(t)] > 0);
  }

  private void addSphere(int first) {
    int end = terms.endOfIndex(first);
    for (int t = first; t < end; t++) {
      int row = terms.row(t);
      units[row] = Math.sqrt(form.targets[terms.index(t)] / terms.value(t));
      leaders[row] = terms.row(first);
      spheres[row] = terms.index(t);
      sphereSizes[row] = end - first;
    }
  }

  /** Whether a constraint zeroes one entry, or one part of a complex one, between two spheres. */
  private boolean isOrthogonality(int first) {
    int width = form.widthAt(terms.row(first));
    return form.targets[terms.index(first)] == 0
        && lengthAt(first) == width
        && sphereSizes[terms.row(first)] == width
        && sphereSizes[terms.column(first)] == width
        && spheres[terms.row(first)] != spheres[terms.column(first)];
  }

  /** In a complete graph, and in no other, all have the same least neighbour and all the edges. */
  private List<Integer> joinFrames(List<Integer> equations, int[] sphereStarts) {
    Set<Long> entries = new HashSet<>();
    List<Integer> edges =
        equations.stream()
            .filter(this::isOrthogonality)
            .filter(t -> entries.add((long) terms.row(t) * terms.size() + terms.column(t)))
            .toList();
    int[] least = sphereStarts.clone();
    for (int t : edges) {
      int later = sphereStarts[terms.column(t)];
      least[later] = Math.min(least[later], terms.row(t));
    }
    Arrays.setAll(least, row -> least[sphereStarts[row]]);
    long[] rowCounts = new long[least.length];
    long[] edgeCounts = new long[least.length];
    Arrays.stream(least).forEach(leader -> rowCounts[leader]++);
    IntPredicate isInner = t -> least[terms.row(t)] == least[terms.column(t)];
    edges.stream().filter(isInner::test).forEach(t -> edgeCounts[least[terms.row(t)]]++);
    IntPredicate isInFrame =
        row -> {
          long rows = rowCounts[least[row]];
          return least[least[row]] == least[row]
              && 2 * edgeCounts[least[row]] == rows * (rows / form.widthAt(row) - 1);
        };
    Arrays.setAll(leaders, row -> isInFrame.test(row) ? least[row] : leaders[row]);
    return edges.stream().filter(t -> isInner.test(t) && isInFrame.test(terms.row(t))).toList();
  }
}
