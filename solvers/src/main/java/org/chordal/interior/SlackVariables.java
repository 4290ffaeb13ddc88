package org.chordal.interior;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.model.Solution;

/**
 * Turns chosen entries of Ax + b into u + b, with new variables and the equations Ax = u. That
 * keeps their rows in the Newton system, where eliminating u leaves minus the inverse of H on the
 * multipliers. The change of those is then solved for, and need not be found as H times a rounded
 * difference.
 */
final class SlackVariables {
  /** Whether a row of a constraint gets variables. */
  interface Choice {
    boolean has(int constraint, int row);
  }

  private final int firstSlack;
  private final Block.Builder equations = Block.builder(Cone.zero(Integer.MAX_VALUE));
  private int slackCount;

  private SlackVariables(int firstSlack) {
    this.firstSlack = firstSlack;
  }

  static Posed of(Posed posed, Choice choice) {
    Problem problem = posed.problem();
    SlackVariables slacks = new SlackVariables(problem.variableCount());
    List<Block> blocks =
        IntStream.range(0, problem.constraints().size())
            .mapToObj(i -> slacks.introduce(problem.constraints().get(i), r -> choice.has(i, r)))
            .toList();
    Problem.Builder result =
        problem.restart(Arrays.copyOf(problem.costs(), slacks.firstSlack + slacks.slackCount));
    blocks.forEach(result::constraint);
    return posed.then(
        result.constraint(slacks.equations()).build(), solved -> leadingPart(solved, problem));
  }

  private Block introduce(Block block, IntPredicate isChosen) {
    boolean isComplex = block.cone().isHermitian();
    int shift = isComplex ? 1 : 0;
    Block.Builder result = Block.builder(block.cone());
    Map<Long, Integer> slackAt = new HashMap<>();
    for (int t = 0; t < block.termCount(); t++) {
      Interruption.check(t);
      int row = block.row(t);
      int column = block.column(t);
      if (block.index(t) == Block.CONSTANT || !isChosen.test(row)) {
        result.add(block.index(t), row, column, block.value(t));
      } else if (!isComplex || row % 2 == 0) {
        // The odd rows of an embedded matrix repeat the even ones.
        int slack = slackAt.computeIfAbsent((long) row * block.size() + column, key -> slackCount);
        if (slack == slackCount) {
          int imaginary = column & shift;
          result.addComplex(
              firstSlack + slack, row >> shift, column >> shift, 1 - imaginary, -imaginary);
          equations.add(firstSlack + slack, slackCount++, -1);
        }
        equations.add(block.index(t), slack, block.value(t));
      }
    }
    return result.build();
  }

  /** Their number is known only now. */
  private Block equations() {
    Block all = equations.build();
    Block.Builder sized = Block.builder(Cone.zero(slackCount), all.termCount());
    for (int t = 0; t < all.termCount(); t++) {
      sized.add(all.index(t), all.row(t), all.value(t));
    }
    return sized.build();
  }

  private static Solution leadingPart(Solution solved, Problem problem) {
    Solution.Builder part =
        Solution.builder(problem, Arrays.copyOf(solved.variables(), problem.variableCount()));
    for (int i = 0; i < problem.constraints().size(); i++) {
      part.constraint(solved.slack(i), solved.dual(i));
    }
    return part.following(solved).build();
  }
}
