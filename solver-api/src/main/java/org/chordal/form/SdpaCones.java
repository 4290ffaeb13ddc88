package org.chordal.form;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.model.Sense;
import org.chordal.model.Solution;
import org.chordal.model.SymmetricMatrix;

/**
 * See {@link Reformulation#asSdpa}. An equation becomes two inequalities, and a second-order cone
 * an arrow matrix. A maximised objective is negated. A last block may hold a variable that carries
 * the objective's constant, and a harmless bound on each variable that is in no constraint, since
 * solvers reject those.
 */
final class SdpaCones {
  private static final double ROOT_HALF = Math.sqrt(0.5);

  private SdpaCones() {}

  static Reformulation of(Problem original) {
    List<Block> blocks = original.constraints().stream().map(SdpaCones::restate).toList();
    int n = original.variableCount();
    boolean needsCarrier = original.objectiveConstant() != 0 || n == 0;

    double[] costs =
        DoubleStream.concat(
                Arrays.stream(original.costs()), DoubleStream.of(original.objectiveConstant()))
            .limit(needsCarrier ? n + 1 : n)
            .map(cost -> original.sense().sign() * cost)
            .toArray();
    Optional<Block> bounds = boundUnusedVariables(blocks, costs, n);
    if (original.sense() == Sense.MINIMIZE
        && bounds.isEmpty()
        && blocks.equals(original.constraints())) {
      return Reformulation.identity(original);
    }
    Problem.Builder problem = Problem.builder(costs).integers(original.integers());
    blocks.forEach(problem::constraint);
    bounds.ifPresent(problem::constraint);
    return new Reformulation(
        original,
        problem.build(),
        original.sense() == Sense.MAXIMIZE,
        solved -> {
          Solution.Builder solution =
              Solution.builder(original, Arrays.copyOf(solved.variables(), n));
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

  /**
   * The carrier is pushed against its bound of 1. Any other variable is bounded on the side that
   * its cost avoids.
   */
  private static Optional<Block> boundUnusedVariables(
      List<Block> blocks, double[] costs, int carrier) {
    BitSet used = new BitSet();
    blocks.forEach(
        block ->
            IntStream.range(0, block.termCount())
                .map(block::index)
                .filter(index -> index != Block.CONSTANT)
                .forEach(used::set));
    int[] unused =
        IntStream.range(0, costs.length).filter(variable -> !used.get(variable)).toArray();
    if (unused.length == 0) {
      return Optional.empty();
    }
    Block.Builder bounds = Block.builder(Cone.nonnegative(unused.length));
    for (int row = 0; row < unused.length; row++) {
      int side = (costs[unused[row]] > 0) == (unused[row] == carrier) ? 1 : -1;
      bounds
          .add(unused[row], row, side)
          .add(Block.CONSTANT, row, unused[row] == carrier ? -side : 1);
    }
    return Optional.of(bounds.build());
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
