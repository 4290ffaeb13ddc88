package org.chordal.interior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.model.Sense;
import org.chordal.model.Solution;
import org.chordal.model.Status;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Problems with optima in closed form, whose dense Newton system would have more entries than a
 * Java array.
 */
class NewtonSparsityTest {
  private static final int MANY = 47_000;

  private final Random random = new Random(1);

  private static void assertSolved(Problem.Builder problem, double optimum) {
    Solution solution = InteriorPointSolver.defaults().splitAndSolve(problem.build());
    assertThat(solution.status()).as(solution.message()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.attempts()).hasSize(1);
    assertThat(solution.objective()).isCloseTo(optimum, withinPercentage(1e-4));
  }

  /** Maximises the last variable, with the others nonnegative and summing to at most 1. */
  private static Problem.Builder onSimplex(int count) {
    Block.Builder rows = Block.builder(Cone.nonnegative(count + 1)).add(Block.CONSTANT, count, 1);
    IntStream.range(0, count).forEach(v -> rows.add(v, v, 1).add(v, count, -1));
    double[] costs = new double[count + 1];
    costs[count] = 1;
    return Problem.builder(costs).sense(Sense.MAXIMIZE).constraint(rows.build());
  }

  /** A mix of projections has the trace 1, and with so many it can be a multiple of I. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void manyWeightsInOneSmallCone(boolean isComplex) {
    int n = 3;
    Block.Builder mix = Block.builder(isComplex ? Cone.hermitian(n) : Cone.psd(n));
    IntStream.range(0, n).forEach(i -> mix.addComplex(MANY, i, i, -1, 0));
    for (int v = 0; v < MANY; v++) {
      double[] re = random.doubles(n, -1, 1).toArray();
      double[] im = random.doubles(n, -1, 1).map(x -> isComplex ? x : 0).toArray();
      double trace = Vectors.dot(re, re) + Vectors.dot(im, im);
      for (int i = 0; i < n; i++) {
        for (int j = i; j < n; j++) {
          double real = re[i] * re[j] + im[i] * im[j];
          mix.addComplex(v, i, j, real / trace, (im[i] * re[j] - re[i] * im[j]) / trace);
        }
      }
    }
    assertSolved(onSimplex(MANY).constraint(mix.build()), 1.0 / n);
  }

  /** The least |x|^2 / 2 - sum of x, for a sum of at most 1, has equal entries. */
  @Test
  void aLongRowBesideAQuadraticObjective() {
    Block.Builder row = Block.builder(Cone.nonnegative(1)).add(Block.CONSTANT, 0, 1);
    IntStream.range(0, MANY).forEach(v -> row.add(v, 0, -1));
    double[] costs = new double[MANY];
    Arrays.fill(costs, -1);
    assertSolved(
        Problem.builder(costs)
            .quadraticCosts(CommonOps_DSCC.identity(MANY))
            .constraint(row.build()),
        0.5 / MANY - 1);
  }

  /** The greatest c'x with |x|^2 + (c'x)^2 at most 1 is |c| / sqrt(1 + |c|^2). */
  @Test
  void aLongSecondOrderConeWithALongRow() {
    double[] costs = random.doubles(MANY, -0.01, 0.01).toArray();
    Block.Builder ball = Block.builder(Cone.secondOrder(MANY + 2)).add(Block.CONSTANT, 0, 1);
    IntStream.range(0, MANY).forEach(v -> ball.add(v, 1, costs[v]).add(v, 2 + v, 1));
    double norm = Vectors.norm(costs);
    assertSolved(
        Problem.builder(costs).sense(Sense.MAXIMIZE).constraint(ball.build()),
        norm / Math.hypot(1, norm));
  }

  /** On the simplex a weighted geometric mean is greatest at its weights. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLongPowerCone(boolean isDual) {
    int n = 2000;
    double[] weights = random.doubles(n, 1, 3).toArray();
    double total = Arrays.stream(weights).sum();
    Block.Builder mean =
        Block.builder(isDual ? Cone.dualPower(n + 2, weights) : Cone.power(n + 2, weights));
    IntStream.range(0, n).forEach(v -> mean.add(v, v, 1));
    mean.add(n, n, 0.6).add(n, n + 1, -0.8);
    double log = Arrays.stream(weights).map(w -> w / total * Math.log(w / total)).sum();
    assertSolved(onSimplex(n).constraint(mean.build()), isDual ? 1 : Math.exp(log));
  }

  /**
   * A mass at rest is moved by 1 in n steps with the least largest force, which is 4 / n^2. Its
   * states are in no cone, and half of its equations hold nothing else.
   */
  @Test
  void freeStatesBetweenEquations() {
    int n = 400;
    int speeds = n + 1;
    int forces = 2 * speeds;
    int bound = forces + n;
    Block.Builder motion = Block.builder(Cone.zero(2 * n + 4));
    Block.Builder limits = Block.builder(Cone.nonnegative(2 * n));
    for (int t = 0; t < n; t++) {
      motion.add(t + 1, t, 1).add(t, t, -1).add(speeds + t, t, -1);
      motion.add(speeds + t + 1, n + t, 1).add(speeds + t, n + t, -1).add(forces + t, n + t, -1);
      limits.add(bound, t, 1).add(forces + t, t, 1).add(bound, n + t, 1).add(forces + t, n + t, -1);
    }
    motion.add(0, 2 * n, 1).add(speeds, 2 * n + 1, 1).add(speeds + n, 2 * n + 2, 1);
    motion.add(n, 2 * n + 3, 1).add(Block.CONSTANT, 2 * n + 3, -1);
    double[] costs = new double[bound + 1];
    costs[bound] = 1;
    assertSolved(
        Problem.builder(costs).constraint(motion.build()).constraint(limits.build()), 4.0 / n / n);
  }
}
