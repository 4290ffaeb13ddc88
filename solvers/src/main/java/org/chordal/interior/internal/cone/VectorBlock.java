package org.chordal.interior.internal.cone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordal.interior.internal.newton.NewtonPattern;
import org.chordal.internal.collect.Groups;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.Block;
import org.chordal.model.SymmetricMatrix;

/** A cone of vectors, seen by its rows. */
abstract sealed class VectorBlock extends ConeBlock
    permits EquationBlock, NonnegativeBlock, SecondOrderBlock {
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

  @Override
  final int slot(int row, int column) {
    return offset + row;
  }

  @Override
  final double work() {
    return 10.0 * slots;
  }

  @Override
  final SymmetricMatrix value(double[] vector, double factor) {
    double[] entries = new double[slots];
    Vectors.addMultiple(slots, entries, 0, factor, vector, offset);
    return SymmetricMatrix.diagonal(entries);
  }
}
