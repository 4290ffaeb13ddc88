package org.chordal.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * Collects the elements of the Newton system.
 *
 * <p>Its unknowns are the variables, and then one <em>border</em> for each rank-one term that is
 * kept out of the Schur complement: an equation, or a row too dense to multiply out. The border of
 * weight w and row a has the diagonal -1/w, so that eliminating it would add w a a'.
 */
final class NewtonPattern {
  /** A row with more nonzeros than this becomes a border. */
  static final int DENSE_ROW = 50;

  final int variableCount;
  final List<Element> elements = new ArrayList<>();

  /** The variables that the Schur complement itself gives a positive diagonal. */
  final BitSet curved = new BitSet();

  final BitSet negative = new BitSet();
  final List<int[]> borderVariables = new ArrayList<>();

  /** The nonzeros of a row. */
  record Row(int[] variables, double[] values) {}

  private record RankOne(int[] unknowns, double[] values, DoubleSupplier weight)
      implements Element {
    @Override
    public void addTo(Front front, int[] at) {
      double factor = weight.getAsDouble();
      for (int i = 0; i < at.length; i++) {
        for (int j = i; j < at.length; j++) {
          front.add(at[i], at[j], factor * values[i] * values[j]);
        }
      }
    }
  }

  private record Entry(int[] unknowns, DoubleSupplier value) implements Element {
    @Override
    public void addTo(Front front, int[] at) {
      front.add(at[0], at[at.length - 1], value.getAsDouble());
    }
  }

  NewtonPattern(int variableCount) {
    this.variableCount = variableCount;
  }

  int unknownCount() {
    return variableCount + borderVariables.size();
  }

  void add(Element element) {
    if (element.unknowns().length > 0) {
      elements.add(element);
    }
    Arrays.stream(element.unknowns()).forEach(curved::set);
  }

  /**
   * Adds w a a' for a weight of the given sign. The row's values may change between factorisations.
   */
  void addRankOne(Row row, DoubleSupplier weight, boolean positive) {
    if (row.variables.length <= DENSE_ROW) {
      add(new RankOne(row.variables, row.values, weight));
    } else {
      addBorder(row, weight, positive);
    }
  }

  /**
   * Adds the equation a'x = r, and returns the unknown at which r is given and its multiplier
   * found.
   */
  int addEquation(Row row) {
    return addBorder(row, () -> Double.POSITIVE_INFINITY, true);
  }

  private int addBorder(Row row, DoubleSupplier weight, boolean positive) {
    int border = unknownCount();
    borderVariables.add(row.variables);
    negative.set(border, positive);
    elements.add(new Entry(new int[] {border}, () -> -1 / weight.getAsDouble()));
    IntStream.range(0, row.variables.length)
        .forEach(
            i ->
                elements.add(new Entry(new int[] {row.variables[i], border}, () -> row.values[i])));
    return border;
  }
}
