package org.chordal.ordering;

import java.util.Arrays;
import org.chordal.internal.collect.Capacity;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.text.Checks;
import org.chordal.ordering.internal.CardinalitySearch;
import org.chordal.ordering.internal.MinimumDegree;
import org.chordal.ordering.internal.MinimumFill;
import org.chordal.ordering.internal.NestedDissection;
import org.chordal.ordering.internal.SketchedMinimumDegree;
import org.chordal.pattern.SparsityPattern;

/** Chooses the order in which vertices are eliminated, and with it the chordal extension. */
@FunctionalInterface
public interface Ordering {
  /** Returns every vertex once, the first to be eliminated first. */
  int[] order(SparsityPattern pattern);

  /** The name in summaries and on the command line. */
  default String name() {
    return "custom";
  }

  /**
   * Approximate minimum degree (Amestoy, Davis and Duff, 1996). Close to linear time in practice.
   */
  static Ordering amd() {
    return new NamedOrdering("amd", MinimumDegree::approximate);
  }

  /**
   * The same for a block matrix, whose pattern has a vertex for each block row.
   *
   * @param blockSizes the positive number of rows for which each vertex stands
   */
  static Ordering amd(int[] blockSizes) {
    int[] sizes = blockSizes.clone();
    if (Arrays.stream(sizes).anyMatch(size -> size < 1)) {
      throw new IllegalArgumentException("a block size must be positive");
    }
    Capacity.checked(Arrays.stream(sizes).asLongStream().sum(), "the blocks' rows");
    return new NamedOrdering(
        "amd",
        pattern -> {
          if (pattern.order() != sizes.length) {
            throw new IllegalArgumentException(
                sizes.length + " block sizes do not fit a pattern of order " + pattern.order());
          }
          return MinimumDegree.approximate(pattern, sizes);
        });
  }

  /** Minimum degree with exact external degrees. Dense rows are set aside, as in AMD. */
  static Ordering minimumDegree() {
    return new NamedOrdering("min-degree", MinimumDegree::exact);
  }

  /** {@link #sketchedMinimumDegree(double, long)} with an error of 0.05 and seed 0. */
  static Ordering sketchedMinimumDegree() {
    return sketchedMinimumDegree(0.05, 0);
  }

  /**
   * Minimum degree with degrees estimated to about {@code epsilon} from random sketches (Fahrbach
   * et al., 2018). It takes 4 / epsilon^2 bytes for each vertex, and refuses to take more than 1
   * GiB.
   */
  static Ordering sketchedMinimumDegree(double epsilon, long seed) {
    Checks.requirePositive(epsilon, "epsilon");
    return new NamedOrdering(
        "sketched-min-degree",
        pattern -> SketchedMinimumDegree.approximate(pattern, epsilon, seed));
  }

  /**
   * With high probability, always a vertex of the true minimum degree d. It takes O(d log n)
   * sketches, within the same limit.
   */
  static Ordering exactSketchedMinimumDegree(long seed) {
    return new NamedOrdering(
        "exact-sketched-min-degree", pattern -> SketchedMinimumDegree.exact(pattern, seed));
  }

  /** {@link #minimumFill(long)} with seed 0. */
  static Ordering minimumFill() {
    return minimumFill(0);
  }

  /**
   * Always eliminates a vertex that adds the fewest edges, breaking ties by the seed. Beyond 20,000
   * vertices or a few seconds' work, the fill is approximated on the quotient graph.
   */
  static Ordering minimumFill(long seed) {
    return new NamedOrdering("min-fill", pattern -> MinimumFill.order(pattern, seed));
  }

  /** {@link #nestedDissection(long)} with seed 0. */
  static Ordering nestedDissection() {
    return nestedDissection(0);
  }

  /** Multilevel nested dissection, in O(m log n) time and in parallel. It suits meshes. */
  static Ordering nestedDissection(long seed) {
    return new NamedOrdering("nested-dissection", pattern -> NestedDissection.order(pattern, seed));
  }

  /**
   * Maximum cardinality search (Tarjan and Yannakakis, 1984), in linear time. It causes no fill on
   * a chordal pattern, and often much on others.
   */
  static Ordering maximumCardinality() {
    return new NamedOrdering("mcs", CardinalitySearch::order);
  }

  /** The rows as they are numbered. */
  static Ordering natural() {
    return new NamedOrdering("natural", pattern -> IntArrays.identity(pattern.order()));
  }

  /** The caller's own permutation: {@code vertices[0]} is eliminated first. */
  static Ordering of(int... vertices) {
    int[] copy = vertices.clone();
    IntArrays.inverse(copy, copy.length);
    return new NamedOrdering("given", pattern -> copy.clone());
  }
}
