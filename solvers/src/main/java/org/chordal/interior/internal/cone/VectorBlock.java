package org.chordal.interior.internal.cone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordal.interior.internal.newton.NewtonPattern;
import org.chordal.internal.collect.Groups;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.Block;
import org.chordal.model.SymmetricMatrix;

/** A cone of vectors, seen by its rows. */
abstract sealed class VectorBlock extends ConeBlock
    permits BarrierBlock, EquationBlock, NonnegativeBlock, SecondOrderBlock {
  final List<NewtonPattern.Row> rows = new ArrayList<>();

  VectorBlock(Block data, int offset) {
    super(data, offset, data.size());
    Groups terms =
        Groups.byKey(
            IntStream.range(0, data.termCount())
                .map(t -> data.index(t) == Block.CONSTANT ? -1 : data.row(t))
                .toArray(),
            slots);
    for (int row = 0; row < slots; row++) {
      rows.add(
          new NewtonPattern.Row(
              Arrays.stream(terms.get(row)).map(data::index).toArray(),
              Arrays.stream(terms.get(row)).mapToDouble(data::value).toArray()));
    }
  }

  /** The variables that have terms here, ascending. */
  final int[] variables() {
    return IntStream.range(0, data.termCount())
        .map(data::index)
        .filter(index -> index != Block.CONSTANT)
        .distinct()
        .toArray();
  }

  /**
   * Adds the rows of R A, for H = R'R, whose squares add up without cancelling. Returns what renews
   * them.
   *
   * @param root multiplies a vector by R, in place
   */
  final Runnable describeAsSquares(NewtonPattern system, Consumer<double[]> root) {
    int[] variables = variables();
    double[][] scaledRows = new double[slots][variables.length];
    double[] scaled = new double[slots];
    Stream.of(scaledRows)
        .forEach(row -> system.addRankOne(new NewtonPattern.Row(variables, row), () -> 1, true));
    return () -> {
      for (int t = 0, column = 0; t < data.termCount(); t = data.endOfIndex(t)) {
        if (data.index(t) != Block.CONSTANT) {
          Arrays.fill(scaled, 0);
          for (int own = t; own < data.endOfIndex(t); own++) {
            scaled[data.row(own)] = data.value(own);
          }
          root.accept(scaled);
          for (int row = 0; row < slots; row++) {
            scaledRows[row][column] = scaled[row];
          }
          column++;
        }
      }
    };
  }

  @Override
  final int slot(int row, int column) {
    return offset + row;
  }

  @Override
  double work() {
    return 10.0 * slots;
  }

  @Override
  SymmetricMatrix value(double[] vector, double factor) {
    double[] entries = new double[slots];
    Vectors.addMultiple(slots, entries, 0, factor, vector, offset);
    return SymmetricMatrix.diagonal(entries);
  }
}
