package org.chordal.split;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordal.model.Block;
import org.chordal.model.Handle;
import org.chordal.model.HermitianVariable;
import org.chordal.model.MatrixVariable;
import org.chordal.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The place of a block in a problem.
 *
 * @param isVariable whether it is a matrix variable rather than a constraint
 * @param index its index among those
 */
public record BlockId(boolean isVariable, int index) {
  /** The constraint with this index. */
  public static BlockId constraint(int index) {
    return new BlockId(false, index);
  }

  /** The matrix variable with this index. */
  public static BlockId matrixVariable(int index) {
    return new BlockId(true, index);
  }

  /** The block that a model's handle stands for. */
  public static BlockId of(Handle handle) {
    return new BlockId(
        handle instanceof MatrixVariable || handle instanceof HermitianVariable, handle.index());
  }

  /** The PSD constraints of a problem, and then its matrix variables. */
  public static List<BlockId> psdBlocks(Problem problem) {
    return Stream.concat(
            IntStream.range(0, problem.constraints().size()).mapToObj(BlockId::constraint),
            IntStream.range(0, problem.matrixVariables().size()).mapToObj(BlockId::matrixVariable))
        .filter(id -> id.in(problem).cone().isPsd())
        .toList();
  }

  /** The block at this place. */
  public Block in(Problem problem) {
    List<Block> blocks = isVariable ? problem.matrixVariables() : problem.constraints();
    if (index < 0 || index >= blocks.size()) {
      throw new IllegalArgumentException("the problem has no " + this);
    }
    return blocks.get(index);
  }

  // Linking a record's own two methods takes longer than splitting a small problem.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BlockId id && id.isVariable == isVariable && id.index == index;
  }

  @Override
  public int hashCode() {
    return 2 * index + (isVariable ? 1 : 0);
  }

  @Override
  public String toString() {
    return (isVariable ? "matrix variable " : "block ") + index;
  }

  /** The number of this block when the matrix variables are counted on from the constraints. */
  int numberIn(Problem problem) {
    in(problem);
    return isVariable ? problem.constraints().size() + index : index;
  }
}
