package org.chordal.interior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chordal.Chordal;
import org.chordal.external.Answers;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.Status;
import org.chordal.testing.Planted;
import org.chordal.testing.RandomUnits;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Exponential and power cones, their duals, and a quadratic objective. */
class CurvedConesTest {
  private static final InteriorPointSolver SOLVER = InteriorPointSolver.defaults();

  private record Pair(Cone cone, double[] slack, double[] multiplier) {
    /** A point of the boundary and its normal, in a cone or in its dual. */
    static Pair draw(Random random) {
      boolean isDual = random.nextBoolean();
      if (random.nextBoolean()) {
        double r = 4 * random.nextDouble() - 2;
        double[] point = {Math.exp(r), 1, r};
        double[] normal = {Math.exp(-r), r - 1, -1};
        return isDual
            ? new Pair(Cone.dualExponential(), normal, point)
            : new Pair(Cone.exponential(), point, normal);
      }
      double[] exponents = random.doubles(1 + random.nextInt(3), 0.1, 2).toArray();
      int m = exponents.length;
      double[] point = random.doubles(m + 2, 0.2, 3).toArray();
      double[] normal = new double[m + 2];
      double total = Arrays.stream(exponents).sum();
      double mean =
          Math.exp(
              IntStream.range(0, m)
                  .mapToDouble(i -> exponents[i] / total * Math.log(point[i]))
                  .sum());
      IntStream.range(0, m).forEach(i -> normal[i] = exponents[i] / total * mean / point[i]);
      double angle = 7 * random.nextDouble();
      normal[m] = -Math.cos(angle);
      normal[m + 1] = -Math.sin(angle);
      point[m] = -mean * normal[m];
      point[m + 1] = -mean * normal[m + 1];
      return isDual
          ? new Pair(Cone.dualPower(m + 2, exponents), normal, point)
          : new Pair(Cone.power(m + 2, exponents), point, normal);
    }
  }

  /** The costs and constants make x optimal. Every third cone is idle. */
  private static Problem planted(Random random, int cones, double[] x) {
    double[] costs = new double[x.length];
    List<Block> blocks = new ArrayList<>();
    for (int k = 0; k < cones; k++) {
      Pair pair = Pair.draw(random);
      Block.Builder block = Block.builder(pair.cone);
      double weight = k % 3 == 2 ? 0 : 0.1 + random.nextDouble();
      for (int row = 0; row < pair.cone.size(); row++) {
        int variable = random.nextInt(x.length);
        double value = random.nextGaussian();
        block
            .add(variable, row, value)
            .add(
                Block.CONSTANT,
                row,
                (weight == 0 && row == 0 ? 2 : 1) * pair.slack[row] - value * x[variable]);
        costs[variable] += weight * value * pair.multiplier[row];
      }
      blocks.add(block.build());
    }
    Problem.Builder problem = Problem.builder(costs);
    blocks.forEach(problem::constraint);
    return problem.build();
  }

  @Property(seed = "61", tries = 120)
  void aPlantedOptimumIsFoundInAnyUnits(@ForAll long seed) {
    Random random = new Random(seed);
    int cones = 1 + random.nextInt(30);
    double[] x = random.doubles(2 * cones, -1, 1).toArray();
    Problem problem = planted(random, cones, x);
    double[] costs = problem.costs();
    double optimum = IntStream.range(0, x.length).mapToDouble(v -> costs[v] * x[v]).sum();

    Answers.assertOptimum(SOLVER.solve(problem), optimum);
    Solution rescaled = SOLVER.solve(new RandomUnits(seed).apply(problem).problem());
    assertThat(rescaled.status()).as("%s", rescaled).isEqualTo(Status.OPTIMAL);
  }

  @Property(seed = "62", tries = 60)
  void aQuadraticOptimumIsFoundSplitOrWhole(@ForAll long seed) {
    Solution planted = Planted.quadraticOptimum(seed);

    Answers.assertOptimum(SOLVER.solve(planted.problem()), planted.objective());
    Answers.assertOptimum(SOLVER.solve(Chordal.decompose(planted.problem())), planted.objective());
  }

  @Test
  void raysAreFoundToo() {
    Block belowZero =
        Block.builder(Cone.nonnegative(1)).add(0, 0, -1).add(Block.CONSTANT, 0, -1).build();
    Block aboveExp =
        Block.builder(Cone.exponential())
            .add(0, 0, 1)
            .add(Block.CONSTANT, 1, 1)
            .add(1, 2, 1)
            .build();
    DMatrixRMaj first = CommonOps_DDRM.diag(1, 0);

    assertThat(
            SOLVER
                .solve(Problem.builder(1, 0).constraint(aboveExp).constraint(belowZero).build())
                .status())
        .isEqualTo(Status.PRIMAL_INFEASIBLE);
    assertThat(
            SOLVER
                .solve(
                    Problem.builder(1, 0)
                        .quadraticCosts(first)
                        .constraint(aboveExp)
                        .constraint(belowZero)
                        .build())
                .status())
        .isEqualTo(Status.PRIMAL_INFEASIBLE);
    assertThat(
            SOLVER
                .solve(Problem.builder(1, 1).quadraticCosts(first).constraint(aboveExp).build())
                .status())
        .isEqualTo(Status.DUAL_INFEASIBLE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-8, 1, 1e8})
  void aQuadraticWithoutConstraintsHasItsVertex(double unit) {
    Problem problem =
        Problem.builder(-2, 4).quadraticCosts(CommonOps_DDRM.diag(unit, 2 * unit)).build();

    Solution solution = SOLVER.solve(problem);

    assertThat(solution.status()).as("%s", solution).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective() * unit).isCloseTo(-6, within(1e-5));
  }

  @Test
  void anObjectiveThatIsNotConvexIsRefused() {
    assertThatThrownBy(
            () ->
                SOLVER.solve(
                    Problem.builder(0, 0).quadraticCosts(CommonOps_DDRM.diag(1, -1)).build()))
        .hasMessageContaining("not convex");
  }
}
