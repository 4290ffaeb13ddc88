package org.chordal.transform.internal.presolve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chordal.completion.ChordalMatrix;
import org.chordal.completion.EntryVisitor;
import org.chordal.internal.collect.IntArrays;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Solution;
import org.chordal.model.SymmetricMatrix;
import org.chordal.transform.internal.Sides;
import org.chordal.transform.internal.Step;

/**
 * The PSD matrices V M V' of a block. The columns of V are the unit vectors of the rows that are
 * kept, each with a multiple of one pivot row's if the face is that of a vector.
 */
final class Face {
  final int[] kept;

  private final Cone cone;
  private final int[] placeOf;
  private final int pivot;

  /** The pivot row of V, which is nonzero at the kept rows in {@code support}. */
  private final double[] ratios;

  private final int[] support;

  private Face(Cone cone, IntPredicate isDropped, int pivot, double[] ratios) {
    this.cone = cone;
    this.pivot = pivot;
    this.ratios = ratios;
    kept = IntStream.range(0, cone.size()).filter(isDropped.negate()).toArray();
    placeOf = IntArrays.filled(cone.size(), -1);
    IntStream.range(0, kept.length).forEach(k -> placeOf[kept[k]] = k);
    support = Arrays.stream(kept).filter(row -> pivot >= 0 && ratios[row] != 0).toArray();
  }

  /** The matrices that are zero in some rows. */
  static Face without(Cone cone, BitSet rows) {
    return new Face(cone, rows::get, -1, new double[0]);
  }

  /** The matrices that annihilate a vector. */
  static Face orthogonalTo(Cone cone, double[] vector, int pivot) {
    return new Face(
        cone,
        row -> row == pivot,
        pivot,
        Arrays.stream(vector).map(entry -> -entry / vector[pivot]).toArray());
  }

  boolean keeps(int row) {
    return placeOf[row] >= 0;
  }

  /**
   * The block V' A V of each matrix A whose index is not left out. If no row is kept, a block of
   * order 1 that binds nothing holds its place.
   *
   * @param offset the constant that makes that block's affine value positive
   */
  Block restricted(Block block, IntPredicate isLeftOut, int offset) {
    if (kept.length == 0) {
      return Block.builder(Cone.psd(1)).add(Block.CONSTANT, 0, offset).build();
    }
    Block.Builder result =
        Block.builder(
            cone.isHermitian() ? Cone.hermitian(kept.length / 2) : Cone.psd(kept.length),
            block.termCount());
    for (int t = 0; t < block.termCount(); t++) {
      int index = block.index(t);
      if (index == Block.CONSTANT || !isLeftOut.test(index)) {
        restrict(
            block.row(t),
            block.column(t),
            block.value(t),
            (row, column, value) -> result.add(index, row, column, value));
      }
    }
    return result.build();
  }

  /** Passes on what one entry and its mirror image add to V' A V. */
  private void restrict(int row, int column, double value, EntryVisitor target) {
    for (int i : row == pivot ? support : ownImage(row)) {
      for (int j : column == pivot ? support : ownImage(column)) {
        double product = value * (row == pivot ? ratios[i] : 1) * (column == pivot ? ratios[j] : 1);
        if (row != column || i <= j) {
          target.visit(placeOf[i], placeOf[j], row != column && i == j ? 2 * product : product);
        }
      }
    }
  }

  private int[] ownImage(int row) {
    return keeps(row) ? new int[] {row} : new int[0];
  }

  /** The values of one of a point's blocks, for the restricted block. */
  Sides restricted(Solution point, int block) {
    if (kept.length == 0) {
      return Sides.ofVectors(new double[] {Step.offsetWeight(point, block)}, new double[1]);
    }
    Sides whole = Sides.of(point, block);
    SparseEntries affine = new SparseEntries(kept.length);
    whole.affine().forEachStored((row, column, value) -> restrict(row, column, value, affine));
    SparseEntries known = new SparseEntries(kept.length);
    affine.forEach(known::mark);
    whole
        .multiplier()
        .forEachStored(
            (row, column, value) -> {
              if (keeps(row) && keeps(column)) {
                known.mark(placeOf[row], placeOf[column], value);
              }
            });
    return new Sides(
        SparseEntries.asSum(affine.onChordalExtension()),
        SparseEntries.asCompletion(
            ChordalMatrix.of(
                known.tree(), (row, column) -> whole.multiplier().get(kept[row], kept[column]))));
  }

  /** Passes on the stored entries of a restricted value, at the rows that they came from. */
  void place(SymmetricMatrix restricted, EntryVisitor target) {
    if (kept.length > 0) {
      restricted.forEachStored(
          (row, column, value) -> target.visit(kept[row], kept[column], value));
    }
  }

  /** An entry of a restricted value, by the rows of the block; zero in a row that is not kept. */
  double entry(SymmetricMatrix restricted, int row, int column) {
    return keeps(row) && keeps(column) ? restricted.get(placeOf[row], placeOf[column]) : 0;
  }

  /** The multiplier V M V', known at least on the pattern of a block. */
  SymmetricMatrix lifted(SymmetricMatrix multiplier, Block block) {
    if (kept.length == 0) {
      return SymmetricMatrix.diagonal(new double[cone.size()]);
    }
    if (pivot < 0) {
      return multiplier.placed(cone.size(), kept);
    }
    SparseEntries known = new SparseEntries(cone.size());
    place(multiplier, known::mark);
    IntStream.range(0, block.termCount())
        .forEach(t -> known.mark(block.row(t), block.column(t), 1));
    IntToDoubleFunction pivotRow =
        column ->
            Arrays.stream(support)
                .mapToDouble(row -> ratios[row] * entry(multiplier, row, column))
                .sum();
    return SparseEntries.asCompletion(
        ChordalMatrix.of(
            known.tree(),
            (row, column) -> {
              if (row == pivot && column == pivot) {
                return Arrays.stream(support)
                    .mapToDouble(j -> ratios[j] * pivotRow.applyAsDouble(j))
                    .sum();
              }
              return row == pivot || column == pivot
                  ? pivotRow.applyAsDouble(row + column - pivot)
                  : entry(multiplier, row, column);
            }));
  }
}
