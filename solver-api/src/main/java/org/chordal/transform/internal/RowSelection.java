package org.chordal.transform.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.collect.IntList;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.SymmetricMatrix;

/**
 * A problem without some rows of its linear constraints. A constraint that loses all its rows goes
 * too, and everything else keeps its order.
 */
public final class RowSelection {
  private final Problem original;
  private final int[] newRowOf;
  private final IntList sourceOf = new IntList();
  private final int[] successorOf;
  private int rowCount;

  /** The dropped scalar rows must be equations or inequalities. */
  public RowSelection(Problem original, IntStream droppedRows) {
    BitSet dropped = new BitSet();
    droppedRows.forEach(dropped::set);
    this.original = original;
    newRowOf = new int[original.scalarRowCount()];
    successorOf = IntArrays.filled(Blocks.count(original), -1);
    for (int b = 0; b < successorOf.length; b++) {
      Cone cone = Blocks.get(original, b).cone();
      int before = rowCount;
      for (int i = 0; i < cone.size() && !cone.isPsd(); i++) {
        int row = original.firstScalarRow(b) + i;
        if (dropped.get(row) && !isLinear(cone)) {
          throw new IllegalArgumentException("row " + row + " belongs to a cone, " + cone);
        }
        newRowOf[row] = dropped.get(row) ? -1 : rowCount++;
      }
      if (cone.isPsd() || rowCount > before) {
        successorOf[b] = sourceOf.size();
        sourceOf.add(b);
      }
    }
  }

  public static boolean isLinear(Cone cone) {
    return cone.kind() == Cone.Kind.ZERO || cone.kind() == Cone.Kind.NONNEGATIVE;
  }

  /** The number that a block of the reduced problem had in the original. */
  public int sourceOf(int block) {
    return sourceOf.get(block);
  }

  /** Finishes the reduced problem, with a change made to each constraint that is left. */
  public Problem build(Problem.Builder builder, UnaryOperator<Block> change) {
    for (int k = 0; k < sourceOf.size(); k++) {
      int b = sourceOf.get(k);
      if (Blocks.isVariable(original, b)) {
        builder.matrixVariable(Blocks.reindexed(Blocks.get(original, b), newRowOf));
      } else {
        builder.constraint(change.apply(withKeptRows(b)));
      }
    }
    return builder.build();
  }

  private Block withKeptRows(int constraint) {
    Block block = original.constraints().get(constraint);
    int[] kept = keptRows(constraint);
    if (block.cone().isPsd() || kept.length == block.size()) {
      return block;
    }
    Block.Builder rest =
        Block.builder(
            block.cone().kind() == Cone.Kind.ZERO
                ? Cone.zero(kept.length)
                : Cone.nonnegative(kept.length));
    for (int t = 0; t < block.termCount(); t++) {
      int row = newRowOf[original.firstScalarRow(constraint) + block.row(t)];
      if (row >= 0) {
        rest.add(block.index(t), row - newRowOf[kept[0]], block.value(t));
      }
    }
    return rest.build();
  }

  private int[] keptRows(int constraint) {
    IntList kept = new IntList();
    int end = original.firstScalarRow(constraint + 1);
    for (int row = original.firstScalarRow(constraint); row < end; row++) {
      if (newRowOf[row] >= 0) {
        kept.add(row);
      }
    }
    return kept.toArray();
  }

  /**
   * One value of each reduced constraint by the original's scalar rows, with zero in the dropped.
   */
  public double[] expand(IntFunction<SymmetricMatrix> value) {
    double[] rows = new double[newRowOf.length];
    for (int i = 0; i < original.constraints().size(); i++) {
      int[] kept = keptRows(i);
      for (int k = 0; k < kept.length; k++) {
        rows[kept[k]] = value.apply(successorOf[i]).get(k, k);
      }
    }
    return rows;
  }

  /** The original's point with these variables and scalar rows, and the matrices of a solution. */
  public Solution.Builder toOriginal(
      Solution solved, double[] variables, double[] slacks, double[] duals) {
    return Sides.assemble(
        original,
        variables,
        b ->
            Blocks.get(original, b).cone().isPsd()
                ? Sides.of(solved, successorOf[b])
                : Sides.ofVectors(slice(slacks, b), slice(duals, b)));
  }

  private double[] slice(double[] rows, int constraint) {
    return Arrays.copyOfRange(
        rows, original.firstScalarRow(constraint), original.firstScalarRow(constraint + 1));
  }

  /** The reverse, with the start's own values in the rows that are kept. */
  public Solution.Builder toReduced(Problem reduced, Solution start, double[] variables) {
    return toReduced(
        reduced,
        start,
        variables,
        Sides.byScalarRow(original, start::slack),
        Sides.byScalarRow(original, start::dual));
  }

  /** The same where the values are given by the original's scalar rows. */
  public Solution.Builder toReduced(
      Problem reduced, Solution start, double[] variables, double[] slacks, double[] duals) {
    return Sides.assemble(
        reduced,
        variables,
        b ->
            Blocks.get(reduced, b).cone().isPsd()
                ? Sides.of(start, sourceOf(b))
                : keptValues(b, slacks, duals));
  }

  /** The values of a reduced constraint that is not PSD, out of those of the original's rows. */
  public Sides keptValues(int constraint, double[] slacks, double[] duals) {
    int[] kept = keptRows(sourceOf(constraint));
    return Sides.ofVectors(
        Arrays.stream(kept).mapToDouble(row -> slacks[row]).toArray(),
        Arrays.stream(kept).mapToDouble(row -> duals[row]).toArray());
  }
}
