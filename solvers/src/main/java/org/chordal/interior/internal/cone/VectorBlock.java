package org.chordal.interior.internal.cone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.chordal.interior.internal.newton.NewtonPattern;
import org.chordal.interior.internal.newton.Squares;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.Block;
import org.chordal.model.SymmetricMatrix;

/** A cone of vectors, seen by its rows. */
abstract sealed class VectorBlock extends ConeBlock
    permits BarrierBlock, EquationBlock, NonnegativeBlock, SecondOrderBlock {
  final List<NewtonPattern.Row> rows = new ArrayList<>();

  VectorBlock(Block data, int offset) {
    super(data, offset, data.size());
    int[] left = new int[slots];
    for (int t = 0; t < data.termCount(); t++) {
      left[data.row(t)] += data.index(t) == Block.CONSTANT ? 0 : 1;
    }
    for (int length : left) {
      rows.add(new NewtonPattern.Row(new int[length], new double[length]));
    }
    for (int t = data.termCount() - 1; t >= 0 && data.index(t) != Block.CONSTANT; t--) {
      NewtonPattern.Row row = rows.get(data.row(t));
      row.variables()[--left[data.row(t)]] = data.index(t);
      row.values()[left[data.row(t)]] = data.value(t);
    }
  }

  /** Adds an element for each row, as for a diagonal H. */
  final void describeByRows(NewtonPattern system, IntToDoubleFunction weight) {
    for (int i = 0; i < slots; i++) {
      int own = i;
      NewtonPattern.Row row = rows.get(i);
      system.add(new Squares(row.variables(), () -> weight.applyAsDouble(own), row.values()));
    }
  }

  /** The variables that have terms here, ascending. */
  final int[] variables() {
    IntList variables = new IntList();
    for (int t = 0; t < data.termCount(); t = data.endOfIndex(t)) {
      if (data.index(t) != Block.CONSTANT) {
        variables.add(data.index(t));
      }
    }
    return variables.toArray();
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
    system.add(new Squares(variables, () -> 1, scaledRows));
    return () -> {
      for (int t = 0, column = 0, end; t < data.termCount(); t = end) {
        end = data.endOfIndex(t);
        if (data.index(t) != Block.CONSTANT) {
          Arrays.fill(scaled, 0);
          for (int own = t; own < end; own++) {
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
