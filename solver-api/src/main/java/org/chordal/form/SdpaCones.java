package org.chordal.form;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.model.Sense;
import org.chordal.model.Solution;
import org.chordal.model.SymmetricMatrix;

/**
 * See {@link Reformulation#asSdpa}. An equation becomes two inequalities, and a second-order cone
 * an arrow matrix. A maximised objective is negated, and its constant is left for the recovery to
 * add.
 */
final class SdpaCones {
  private static final double ROOT_HALF = Math.sqrt(0.5);

  private SdpaCones() {}

  static Reformulation of(Problem original) {
    List<Block> blocks = original.constraints().stream().map(SdpaCones::restate).toList();
    if (original.sense() == Sense.MINIMIZE
        && original.objectiveConstant() == 0
        && blocks.equals(original.constraints())) {
      return Reformulation.identity(original);
    }
    Problem.Builder problem =
        Problem.builder(
                Arrays.stream(original.costs())
                    .map(cost -> original.sense().sign() * cost)
                    .toArray())
            .integers(original.integers());
    blocks.forEach(problem::constraint);
    return new Reformulation(
        original,
        problem.build(),
        solved -> {
          Solution.Builder solution = Solution.builder(original, solved.variables());
          IntStream.range(0, blocks.size())
              .forEach(
                  i ->
                      recover(
                          original.constraints().get(i).cone(),
                          solved.slack(i),
                          solved.dual(i),
                          solution));
          return Reformulation.finish(solution, solved);
        });
  }

  private static Block restate(Block block) {
    Cone cone = block.cone();
    if (cone.kind() == Cone.Kind.NONNEGATIVE || (cone.isPsd() && !cone.isHermitian())) {
      return block;
    }
    Block.Builder result =
        Block.builder(
            switch (cone.kind()) {
              case ZERO -> Cone.nonnegative(2 * cone.size());
              case PSD, SECOND_ORDER, ROTATED_SECOND_ORDER -> Cone.psd(cone.size());
              default ->
                  throw new IllegalArgumentException(
                      "the SDPA format cannot hold " + cone.kind() + " cones");
            });
    for (int t = 0; t < block.termCount(); t++) {
      int index = block.index(t);
      int row = block.row(t);
      double value = block.value(t);
      if (cone.isPsd()) {
        result.add(index, row, block.column(t), value);
      } else if (cone.kind() == Cone.Kind.ZERO) {
        result.add(index, 2 * row, value).add(index, 2 * row + 1, -value);
      } else if (cone.kind() == Cone.Kind.SECOND_ORDER || row > 1) {
        addToArrow(result, cone.size(), index, row, value);
      } else {
        addToArrow(result, cone.size(), index, 0, ROOT_HALF * value);
        addToArrow(
            result, cone.size(), index, 1, row == 0 ? ROOT_HALF * value : -ROOT_HALF * value);
      }
    }
    return result.build();
  }

  private static void addToArrow(Block.Builder arrow, int size, int index, int row, double value) {
    for (int i = 0; i < (row == 0 ? size : 1); i++) {
      arrow.add(index, i, row == 0 ? i : row, value);
    }
  }

  private static void recover(
      Cone cone, SymmetricMatrix slack, SymmetricMatrix dual, Solution.Builder solution) {
    double[] values = new double[cone.size()];
    double[] multipliers = new double[cone.size()];
    switch (cone.kind()) {
      case ZERO ->
          Arrays.setAll(multipliers, i -> dual.get(2 * i, 2 * i) - dual.get(2 * i + 1, 2 * i + 1));
      case SECOND_ORDER, ROTATED_SECOND_ORDER -> {
        Arrays.setAll(values, i -> slack.get(0, i));
        Arrays.setAll(
            multipliers, i -> i == 0 ? Arrays.stream(dual.diagonal()).sum() : 2 * dual.get(0, i));
        if (cone.kind() == Cone.Kind.ROTATED_SECOND_ORDER) {
          rotate(values);
          rotate(multipliers);
        }
      }
      default -> {
        solution.constraint(slack, dual);
        return;
      }
    }
    solution.constraint(SymmetricMatrix.diagonal(values), SymmetricMatrix.diagonal(multipliers));
  }

  /** The reflection that exchanges the two second-order cones; it is its own inverse. */
  private static void rotate(double[] s) {
    double sum = ROOT_HALF * (s[0] + s[1]);
    s[1] = ROOT_HALF * (s[0] - s[1]);
    s[0] = sum;
  }
}
