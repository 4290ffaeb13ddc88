package org.chordal.model.internal.judging;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Ties the rows that stand for a {@link Part}'s vectors to the rows of their entries, so that a
 * low-rank term is judged as if its entries were listed.
 */
final class Borders {
  private final Axis axis;

  /** By the node of their first row. */
  private final NavigableMap<Integer, Border> byFirstRow = new TreeMap<>();

  private final Collection<Border> borders = byFirstRow.values();

  interface Offers {
    void offer(int node, double size);
  }

  /** The nodes of a part's own rows begin at the first, and those of its vectors at the second. */
  private record Border(int number, Part part, int firstRow, int firstVector) {
    double[] vector(int node) {
      return part.vectors().get(node - firstVector);
    }

    IntStream vectorNodes() {
      return IntStream.range(firstVector, firstVector + part.vectors().size());
    }

    IntStream supportOf(int node) {
      double[] vector = vector(node);
      return IntStream.range(0, vector.length)
          .filter(row -> vector[row] != 0)
          .map(row -> firstRow + row);
    }
  }

  Borders(Axis axis) {
    this.axis = axis;
    for (int k = 0; k < axis.parts.size(); k++) {
      Part part = axis.parts.get(k);
      if (!part.vectors().isEmpty()) {
        int first = axis.firstNode[axis.firstPosition[k]];
        byFirstRow.put(first, new Border(k, part, first, first + part.order()));
      }
    }
  }

  private @Nullable Border around(int node) {
    Map.Entry<Integer, Border> before = byFirstRow.isEmpty() ? null : byFirstRow.floorEntry(node);
    return before != null && node < before.getKey() + before.getValue().part.size()
        ? before.getValue()
        : null;
  }

  boolean standsForVector(int node) {
    Border border = around(node);
    return border != null && node >= border.firstVector;
  }

  /** Offers the sizes that one node's size implies between a vector and the rows of its entries. */
  void offer(int node, double size, boolean isOfRows, Offers offers) {
    Border border = around(node);
    if (border == null) {
      return;
    }
    boolean isVector = node >= border.firstVector;
    for (int other : (isVector ? border.supportOf(node) : border.vectorNodes()).toArray()) {
      double entry = border.vector(Math.max(node, other))[Math.min(node, other) - border.firstRow];
      if (entry != 0) {
        offers.offer(other, isVector == isOfRows ? size * entry * entry : size / (entry * entry));
      }
    }
  }

  /** The magnitude of a'Ya is that of its terms, however much they cancel. */
  void raiseUnknowns(double[] byNode) {
    for (Border border : borders) {
      border
          .vectorNodes()
          .forEach(
              node -> {
                double[] vector = border.vector(node);
                double length = 0;
                for (int row = 0; row < vector.length; row++) {
                  length += Math.abs(vector[row]) * Math.sqrt(byNode[border.firstRow + row]);
                }
                byNode[node] = Math.max(byNode[node], length * length);
              });
    }
  }

  /** The terms w aa' stand on the diagonal too. */
  void raiseRows(double[] byNode) {
    for (Border border : borders) {
      border
          .vectorNodes()
          .forEach(
              node -> {
                double[] vector = border.vector(node);
                for (int row = 0; row < vector.length; row++) {
                  byNode[border.firstRow + row] += byNode[node] * vector[row] * vector[row];
                }
              });
    }
  }

  /** Sets rows of the affine values to zero, and with them the terms that reach into those rows. */
  void clearAffine(double[] values, BitSet nodes) {
    borders.forEach(
        border ->
            border
                .vectorNodes()
                .filter(node -> border.supportOf(node).anyMatch(nodes::get))
                .forEach(nodes::set));
    axis.clear(values, nodes);
  }

  /**
   * Sets rows of the multipliers to zero. A vector's row stands for all of its own, and follows
   * them.
   */
  void clearMultipliers(double[] values, BitSet nodes) {
    borders.forEach(
        border ->
            border.vectorNodes().filter(nodes::get).flatMap(border::supportOf).forEach(nodes::set));
    axis.clear(values, nodes);
    for (Border border : borders) {
      for (int p = axis.firstPosition[border.number];
          p < axis.firstPosition[border.number + 1];
          p++) {
        if (axis.firstNode[p] >= border.firstVector) {
          values[p] =
              border
                  .part
                  .multiplier()
                  .product(
                      without(border, axis.firstNode[p], nodes),
                      without(border, axis.secondNode[p], nodes));
        }
      }
    }
  }

  private static double[] without(Border border, int node, BitSet rows) {
    double[] vector = border.vector(node).clone();
    Arrays.setAll(vector, row -> rows.get(border.firstRow + row) ? 0 : vector[row]);
    return vector;
  }
}
