package org.chordal.split.internal.cost;

import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.constants.Defaults;
import org.chordal.model.internal.Triangle;
import org.chordal.split.ProblemShape;
import org.jspecify.annotations.Nullable;

/**
 * A symbolic multifrontal factorisation of the Schur complement, with one front for each cone. An
 * unknown is eliminated at the last cone that holds it, and the overlap variables of one separator
 * move as one item.
 */
public final class SchurEstimate {
  /**
   * Carrying more items than this from front to front means that the factor is as good as dense.
   */
  private static final double MOST_ITEMS = 2e8;

  private double flops;
  private double entries;

  /** The parent of a cone is the one that it shares a separator with, or -1. */
  public SchurEstimate(ProblemShape shape, int originals, IntUnaryOperator parent, int longestRow) {
    IntFunction<int[]> unknownsIn =
        k -> {
          int[] unknowns = shape.unknowns(k);
          long rows = Triangle.before(shape.order(k));
          return unknowns.length > Math.max(longestRow, Defaults.VARIABLES_PER_KEPT_ROW * rows)
              ? new int[0]
              : unknowns;
        };

    int cones = shape.coneCount();
    // Item u < originals is that unknown, and item originals + k holds the overlap variables above
    // cone k.
    int[] lastCone = new int[originals + cones];
    for (int k = 0; k < cones; k++) {
      for (int unknown : unknownsIn.apply(k)) {
        lastCone[unknown] = k;
      }
      lastCone[originals + k] = Math.max(k, parent.applyAsInt(k));
    }
    @Nullable IntList[] arriving = new IntList[cones];
    int[] seenAt = IntArrays.filled(lastCone.length, -1);
    double items = 0;
    for (int k = 0; k < cones && items < MOST_ITEMS; k++) {
      IntList front = frontOf(arriving, k);
      arriving[k] = null;
      front.addAll(unknownsIn.apply(k));
      front.add(originals + k);
      items += front.size();
      IntList staying = new IntList();
      double leaving = 0;
      double separator = 0;
      int next = cones;
      for (int i = 0; i < front.size(); i++) {
        int item = front.get(i);
        double weight =
            seenAt[item] == k
                ? 0
                : item < originals ? 1 : shape.parentOverlapCount(item - originals);
        seenAt[item] = k;
        if (lastCone[item] == k) {
          leaving += weight;
        } else if (weight > 0) {
          separator += weight;
          staying.add(item);
          next = Math.min(next, lastCone[item]);
        }
      }
      addFront(leaving, separator);
      if (next < cones) {
        frontOf(arriving, next).addAll(staying.toArray());
      }
    }
    if (items >= MOST_ITEMS) {
      addFront(shape.unknownCount(), 0);
    }
  }

  public ProblemShape.Factor factor() {
    return new ProblemShape.Factor(flops, entries);
  }

  private static IntList frontOf(@Nullable IntList[] fronts, int cone) {
    IntList front = fronts[cone] != null ? fronts[cone] : new IntList();
    fronts[cone] = front;
    return front;
  }

  private void addFront(double pivots, double separator) {
    flops += (Math.pow(pivots + separator, 3) - Math.pow(separator, 3)) / 3;
    entries += pivots * (pivots + 1) / 2 + pivots * separator;
  }
}
