package org.chordal.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.SymmetricMatrix;

/**
 * Writes each long power cone, or its dual, as a tower of variables (Ben-Tal and Nemirovski, 2001).
 * Neighbouring entries have their mean in a power cone of size 3, so do neighbouring means, and the
 * last one bounds the norm in a second-order cone. An iteration then costs O(d) for the size d.
 */
final class PowerTowers {
  /** The row of a new constraint that holds a multiple of a row of the problem. */
  private record Place(int constraint, int row, double factor) {}

  private final Problem problem;
  private final List<Block.Builder> blocks = new ArrayList<>();

  /** For each constraint that stays, its new number. */
  private final int[] successorOf;

  /** For each scalar row of a long cone. */
  private final Place[] placeOf;

  private int variableCount;

  private PowerTowers(Problem problem) {
    this.problem = problem;
    successorOf = new int[problem.constraints().size()];
    placeOf = new Place[problem.scalarRowCount()];
    variableCount = problem.variableCount();
  }

  static Posed of(Posed posed) {
    Problem problem = posed.problem();
    if (problem.constraints().stream().noneMatch(block -> isLong(block.cone()))) {
      return posed;
    }
    PowerTowers towers = new PowerTowers(problem);
    IntStream.range(0, problem.constraints().size()).forEach(towers::add);
    Problem.Builder result = problem.restart(Arrays.copyOf(problem.costs(), towers.variableCount));
    towers.blocks.forEach(block -> result.constraint(block.build()));
    return posed.then(result.build(), towers::gather);
  }

  private static boolean isLong(Cone cone) {
    return cone.size() > 3
        && (cone.kind() == Cone.Kind.POWER || cone.kind() == Cone.Kind.DUAL_POWER);
  }

  private void add(int constraint) {
    Block block = problem.constraints().get(constraint);
    successorOf[constraint] = blocks.size();
    if (!isLong(block.cone())) {
      blocks.add(block.toBuilder());
      return;
    }
    double[] exponents = block.cone().exponents();
    double total = Arrays.stream(exponents).sum();
    boolean isDual = block.cone().kind() == Cone.Kind.DUAL_POWER;
    int first = problem.firstScalarRow(constraint);
    int top = blocks.size();
    blocks.add(Block.builder(Cone.secondOrder(1 + block.size() - exponents.length)));
    for (int row = exponents.length; row < block.size(); row++) {
      placeOf[first + row] = new Place(top, 1 + row - exponents.length, 1);
    }
    placeMean(exponents, first, 0, exponents.length, top, 0);
    for (int row = 0; isDual && row < exponents.length; row++) {
      Place place = placeOf[first + row];
      placeOf[first + row] = new Place(place.constraint, place.row, total / exponents[row]);
    }
    for (int t = 0; t < block.termCount(); t++) {
      Place place = placeOf[first + block.row(t)];
      blocks.get(place.constraint).add(block.index(t), place.row, place.factor * block.value(t));
    }
  }

  /** Puts the mean of a run of entries into a row. Halving keeps the recursion shallow. */
  private void placeMean(double[] exponents, int first, int from, int to, int constraint, int row) {
    Interruption.check(from);
    if (to - from == 1) {
      placeOf[first + from] = new Place(constraint, row, 1);
      return;
    }
    int middle = (from + to) >>> 1;
    Cone mean =
        Cone.power(
            3,
            Arrays.stream(exponents, from, middle).sum(),
            Arrays.stream(exponents, middle, to).sum());
    int own = blocks.size();
    blocks.add(Block.builder(mean, 3).add(variableCount, 2, 1));
    blocks.get(constraint).add(variableCount++, row, 1);
    placeMean(exponents, first, from, middle, own, 0);
    placeMean(exponents, first, middle, to, own, 1);
  }

  private Solution gather(Solution solved) {
    Solution.Builder point =
        Solution.builder(problem, Arrays.copyOf(solved.variables(), problem.variableCount()));
    for (int i = 0; i < successorOf.length; i++) {
      point.constraint(gather(i, solved::slack, -1), gather(i, solved::dual, 1));
    }
    return point.following(solved).build();
  }

  private SymmetricMatrix gather(int constraint, IntFunction<SymmetricMatrix> values, int power) {
    if (!isLong(problem.constraints().get(constraint).cone())) {
      return values.apply(successorOf[constraint]);
    }
    return SymmetricMatrix.diagonal(
        Arrays.stream(
                placeOf, problem.firstScalarRow(constraint), problem.firstScalarRow(constraint + 1))
            .mapToDouble(
                place ->
                    Math.pow(place.factor, power)
                        * values.apply(place.constraint).get(place.row, place.row))
            .toArray());
  }
}
