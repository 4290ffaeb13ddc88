package org.chordal.model.internal.judging;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordal.internal.collect.Groups;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.collect.IntList;

/**
 * Sizes for the rows and unknowns that vanish at a solution.
 *
 * <p>A row such as x - y = 0 has no size of its own when x and y tend to zero, and no solver makes
 * its residual small beside them. It borrows one. The <em>reach</em> of an unknown is the value at
 * which it would matter in a row that has a size, and a row without a constant is at least as large
 * as its unknowns make it at their reach. Sizes spread breadth first from the constants that the
 * point presses against. Every choice takes the least offer, so a loose bound can raise nothing.
 *
 * <p>What no such constant reaches is solved by zero in any units. There, and only there, 1 serves
 * as the unit. The cost is linear in the terms.
 */
final class Reach {
  /** A constant is pressed against when the unknowns' terms come to this share of it. */
  private static final double PRESSED = 0.5;

  /**
   * An entry is shared out by its two diagonal entries, unless they vanish below this share of it.
   */
  private static final double PRESENT = 0.1;

  private final Side side;
  private final Sizes sizes;
  private final Front rows;
  private final Front unknowns;

  /** The least that an unknown at its reach adds to the objective; 0 if no constant reaches any. */
  final double leastCost;

  Reach(Side side, Sizes sizes) {
    this.side = side;
    this.sizes = sizes;
    Axis own = side.own();
    rows = new Front(own, side.ownOf(), own.largestByNode(sizes.variableTerms), true);
    unknowns = new Front(side.other(), side.otherOf(), sizes.unknowns, false);
    for (int p = 0; p < own.count; p++) {
      if (own.offset[p] != 0
          && (!own.isDiagonal(p)
              || own.borders.standsForVector(own.firstNode[p])
              || sizes.variableTerms[p] >= PRESSED * Math.abs(own.offset[p]))) {
        rows.offer(p, sizes.terms[p]);
      }
    }
    rows.settle();
    spread();
    leastCost = leastCost();

    IntStream.range(0, side.other().count)
        .filter(side.other()::isDiagonal)
        .forEach(p -> unknowns.offer(p, 1));
    for (int t = 0; t < side.values().length; t++) {
      if (own.offset[side.ownOf()[t]] != 0) {
        unknowns.offer(
            side.otherOf()[t], sizes.terms[side.ownOf()[t]] / Math.abs(side.coefficient(t)));
      }
    }
    unknowns.settle();
    spread();
  }

  private void spread() {
    while (!rows.latest.isEmpty() || !unknowns.latest.isEmpty()) {
      rows.pass(unknowns, (term, size) -> size / Math.abs(side.coefficient(term)));
      unknowns.pass(rows, (term, size) -> size * Math.abs(side.coefficient(term)));
    }
  }

  private double leastCost() {
    Axis other = side.other();
    return IntStream.range(0, other.count)
        .mapToDouble(p -> Math.abs(other.offset[p]) * other.mean(unknowns.size, p))
        .filter(cost -> cost > 0)
        .min()
        .orElse(0);
  }

  /** Raises the sizes of the unknowns, and those of the rows without a constant, to their reach. */
  void raiseSizes() {
    double[] constants = side.own().largestByNode(side.own().offset);
    for (int node = 0; node < constants.length; node++) {
      if (constants[node] == 0) {
        sizes.nodes[node] = Math.max(sizes.nodes[node], rows.size[node] > 0 ? rows.size[node] : 1);
      }
    }
    System.arraycopy(unknowns.size, 0, sizes.unknowns, 0, unknowns.size.length);
  }

  private interface Crossing {
    double sizeAcross(int term, double size);
  }

  /** The nodes of one axis. A size of zero means that none has been found yet. */
  private static final class Front {
    private final Axis axis;
    private final boolean isOfRows;
    private final int[] positionOf;
    private final double[] magnitudes;
    private final Groups byFirstNode;
    private final Groups bySecondNode;
    private final double[] size;
    private final double[] offers;
    private final IntList offered = new IntList();
    private final IntList latest = new IntList();

    Front(Axis axis, int[] positionOf, double[] magnitudes, boolean isOfRows) {
      this.isOfRows = isOfRows;
      this.axis = axis;
      this.positionOf = positionOf;
      this.magnitudes = magnitudes;
      byFirstNode = Groups.byKey(IntArrays.pick(axis.firstNode, positionOf), axis.nodeCount);
      bySecondNode =
          Groups.byKey(
              Arrays.stream(positionOf)
                  .map(p -> axis.isDiagonal(p) ? -1 : axis.secondNode[p])
                  .toArray(),
              axis.nodeCount);
      size = new double[axis.nodeCount];
      offers = new double[axis.nodeCount];
    }

    void offer(int position, double value) {
      int first = axis.firstNode[position];
      int second = axis.secondNode[position];
      if (first == second) {
        offerTo(first, value);
        return;
      }
      double mean = Math.sqrt(magnitudes[first]) * Math.sqrt(magnitudes[second]);
      if (size[first] == 0 && size[second] == 0 && mean > PRESENT * value) {
        offerTo(first, magnitudes[first] * (value / mean));
        offerTo(second, magnitudes[second] * (value / mean));
      } else {
        offerTo(first, value * (value / partner(second, value)));
        offerTo(second, value * (value / partner(first, value)));
      }
    }

    private double partner(int node, double value) {
      return size[node] > 0 ? size[node] : Math.max(magnitudes[node], value);
    }

    private void offerTo(int node, double value) {
      if (size[node] == 0 && value > 0) {
        if (offers[node] == 0) {
          offered.add(node);
        }
        offers[node] = offers[node] == 0 ? value : Math.min(offers[node], value);
      }
    }

    void settle() {
      while (!offered.isEmpty()) {
        int node = offered.removeLast();
        size[node] = Math.max(offers[node], magnitudes[node]);
        latest.add(node);
      }
    }

    /** Lets the nodes that were sized last make their offers across the terms. */
    void pass(Front across, Crossing crossing) {
      while (!latest.isEmpty()) {
        int node = latest.removeLast();
        pass(byFirstNode, node, across, crossing);
        pass(bySecondNode, node, across, crossing);
        axis.borders.offer(node, size[node], isOfRows, this::offerTo);
      }
      settle();
      across.settle();
    }

    private void pass(Groups terms, int node, Front across, Crossing crossing) {
      for (int k = terms.start[node]; k < terms.start[node + 1]; k++) {
        int t = terms.items[k];
        across.offer(across.positionOf[t], crossing.sizeAcross(t, axis.mean(size, positionOf[t])));
      }
    }
  }
}
