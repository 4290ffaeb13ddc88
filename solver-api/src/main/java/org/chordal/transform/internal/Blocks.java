package org.chordal.transform.internal;

import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.LowRankForm;
import org.chordal.model.Problem;

/**
 * The blocks of a problem under one numbering: its constraints, and then its matrix variables. The
 * two are dual to each other, so most steps treat them alike.
 */
public final class Blocks {
  private Blocks() {}

  public static int count(Problem problem) {
    return problem.constraints().size() + problem.matrixVariables().size();
  }

  public static boolean isVariable(Problem problem, int number) {
    return number >= problem.constraints().size();
  }

  public static Block get(Problem problem, int number) {
    return isVariable(problem, number)
        ? problem.matrixVariables().get(number - problem.constraints().size())
        : problem.constraints().get(number);
  }

  /** The sign with which a block's constant, or cost, enters its affine value. */
  public static int offsetSign(Problem problem, int number) {
    return isVariable(problem, number) ? problem.sense().sign() : 1;
  }

  /** A copy of the problem in which each block is replaced by what its number maps to. */
  public static Problem replaced(Problem problem, IntFunction<Block> replacement) {
    return addAll(problem.restart(problem.costs()), problem, replacement);
  }

  /** Finishes a problem that has one block for each of another's, in the same role. */
  public static Problem addAll(Problem.Builder builder, Problem like, IntFunction<Block> block) {
    for (int b = 0; b < count(like); b++) {
      if (isVariable(like, b)) {
        builder.matrixVariable(block.apply(b));
      } else {
        builder.constraint(block.apply(b));
      }
    }
    return builder.build();
  }

  /** Moves each term to a new index. Terms that meet add up, and those sent to -1 are dropped. */
  public static Block reindexed(Block block, int[] newIndexOf) {
    Block.Builder moved = Block.builder(block.cone(), block.termCount());
    for (int t = 0; t < block.termCount(); t++) {
      int index = block.index(t);
      if (index == Block.CONSTANT || newIndexOf[index] >= 0) {
        moved.add(
            index == Block.CONSTANT ? index : newIndexOf[index],
            block.row(t),
            block.column(t),
            block.value(t));
      }
    }
    return moved.build();
  }

  /** The scalar rows that lie in a cone of one kind. */
  public static BitSet rowsOf(Problem problem, Cone.Kind kind) {
    BitSet rows = new BitSet();
    for (int i = 0; i < problem.constraints().size(); i++) {
      if (problem.constraints().get(i).cone().kind() == kind) {
        rows.set(problem.firstScalarRow(i), problem.firstScalarRow(i + 1));
      }
    }
    return rows;
  }

  /**
   * The conic constraints that only put scalar variables into their cone, one in each row. Of
   * several on one variable, only the first counts.
   */
  public static BitSet domains(Problem problem) {
    BitSet matrixRows = new BitSet();
    problem.matrixVariables().forEach(variable -> indices(variable).forEach(matrixRows::set));
    BitSet claimed = new BitSet();
    BitSet domains = new BitSet();
    for (int i = 0; i < problem.constraints().size(); i++) {
      Block block = problem.constraints().get(i);
      if (!block.cone().isPsd()
          && block.cone().kind() != Cone.Kind.ZERO
          && block.termCount() == block.size()
          && matrixRows.get(problem.firstScalarRow(i), problem.firstScalarRow(i + 1)).isEmpty()
          && IntStream.range(0, block.size())
              .allMatch(t -> isOwnRow(block, t) && !claimed.get(block.index(t)))) {
        domains.set(i);
        indices(block).forEach(claimed::set);
      }
    }
    return domains;
  }

  private static boolean isOwnRow(Block block, int term) {
    return block.row(term) == term
        && block.value(term) == 1
        && block.index(term) != Block.CONSTANT
        && block.endOfIndex(term) == term + 1;
  }

  /** The index of each term but the constants. Low-rank terms are not multiplied out for this. */
  public static IntStream indices(Block block) {
    LowRankForm form = block.lowRank().orElse(null);
    if (form != null) {
      return IntStream.concat(indices(form.sparse()), indices(form.weights()));
    }
    return IntStream.range(0, block.termCount())
        .map(block::index)
        .filter(index -> index != Block.CONSTANT);
  }

  public static int equationCount(Problem problem) {
    return rowsOf(problem, Cone.Kind.ZERO).cardinality();
  }
}
