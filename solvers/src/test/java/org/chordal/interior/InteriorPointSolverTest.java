package org.chordal.interior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chordal.external.Answers;
import org.chordal.io.sdpa.SdpaFormat;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Expression;
import org.chordal.model.LinearConstraint;
import org.chordal.model.MatrixExpression;
import org.chordal.model.MatrixVariable;
import org.chordal.model.Model;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.Status;
import org.chordal.model.Variable;
import org.chordal.split.ConeSplitter;
import org.chordal.split.Split;
import org.chordal.testing.Listeners;
import org.chordal.testing.Needs;
import org.chordal.transform.Transformed;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InteriorPointSolverTest {
  private static final InteriorPointSolver SOLVER = InteriorPointSolver.defaults();

  private final Model model = new Model();

  private static Problem cycle(int n) {
    Model cut = new Model();
    MatrixVariable x = cut.psdVariable(n);
    IntStream.range(0, n).forEach(i -> cut.requireEqual(x.entry(i, i), 1));
    cut.minimize(
        Expression.sum(IntStream.range(0, n).mapToObj(i -> x.entry(i, (i + 1) % n)).toList()));
    return cut.build();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "truss1",
        "truss4",
        "control1",
        "control2",
        "infp1",
        "infd1",
        "theta1",
        "qap5",
        "gpp100",
        "mcp100",
        "mcp250-1",
        "arch0",
        "band_n500_m10_w3"
      })
  void publicProblemsGetTheirAnswers(String name) throws IOException {
    Answers.assertExpected(
        SOLVER.splitAndSolve(SdpaFormat.read(Needs.data("problems/" + name + ".dat-s"))),
        Needs.data("problems/expected.tsv"),
        name);
  }

  @Test
  void aLongCycleIsSolvedWithoutADenseMatrix() {
    Solution solution = SOLVER.splitAndSolve(cycle(5001));
    Answers.assertOptimum(solution, -5001 * Math.cos(Math.PI / 5001));
    assertThat(solution.matrixValue(0).givenEntries()).isPresent();
  }

  @Test
  void theThreadsDoNotChangeTheResult() {
    Split split = ConeSplitter.chordal(SOLVER.costModel()).split(cycle(1501));
    assertThat(SOLVER.withThreads(4).solve(split).errors())
        .isEqualTo(SOLVER.withThreads(1).solve(split).errors());
  }

  /**
   * Minimises c'x over a ball around 1, within the plane sum x = n, for a c whose entries sum to
   * zero.
   */
  @ParameterizedTest
  @CsvSource({"4,false", "4,true", "20000,false", "300,true"})
  void secondOrderConesAndDenseEquationsStaySparse(int n, boolean rotated) {
    int head = rotated ? 2 : 1;
    Block.Builder ball =
        Block.builder(rotated ? Cone.rotatedSecondOrder(n + 2) : Cone.secondOrder(n + 1))
            .add(Block.CONSTANT, 0, rotated ? 1.5 : 3)
            .add(Block.CONSTANT, 1, rotated ? 3 : 0);
    Block.Builder plane = Block.builder(Cone.zero(1)).add(Block.CONSTANT, 0, -n);
    Block.Builder halfSpace = Block.builder(Cone.nonnegative(1));
    for (int i = 0; i < n; i++) {
      ball.add(i, head + i, 1).add(Block.CONSTANT, head + i, -1);
      plane.add(i, 0, 1);
      halfSpace.add(i, 0, i);
    }
    Problem problem =
        Problem.builder(IntStream.range(0, n).mapToDouble(i -> i % 2 * 2 - 1).toArray())
            .constraint(ball.build())
            .constraint(plane.build())
            .constraint(halfSpace.add(Block.CONSTANT, 0, 9).build())
            .build();
    Answers.assertOptimum(SOLVER.solve(problem), -3 * Math.sqrt(n));
  }

  @Test
  void redundantEquationsAndIdleVariablesDoNoHarm() {
    List<Variable> x = model.variables(4);
    model.requireEqual(x.get(0).plus(x.get(1)), 3);
    model.requireEqual(x.get(0).plus(x.get(1)).times(2), 6);
    model.requireEqual(x.get(1), x.get(2));
    LinearConstraint bound = model.requireAtMost(x.get(2), 1);
    model.minimize(x.get(0).times(5));
    Solution solution = SOLVER.solve(model.build());
    Answers.assertOptimum(solution, 10);
    assertThat(solution.dual(bound)).isCloseTo(5, within(1e-6));
  }

  @Test
  void inconsistentEquationsAreProvedSo() {
    Variable x = model.variable();
    model.requireEqual(x, 1);
    model.requireEqual(x, 2);
    assertThat(SOLVER.solve(model.build()).status()).isEqualTo(Status.PRIMAL_INFEASIBLE);
  }

  @Test
  void anUnboundedObjectiveIsProvedSo() {
    MatrixVariable x = model.psdVariable(3);
    model.requireEqual(x.entry(0, 1), 1);
    model.maximize(x.trace());
    assertThat(SOLVER.splitAndSolve(model.build()).status()).isEqualTo(Status.DUAL_INFEASIBLE);
  }

  /**
   * A random problem built around a strictly feasible pair has an optimum, which its errors then
   * certify.
   */
  @Property(seed = "30", tries = 150)
  void randomMixturesOfConesAreSolved(@ForAll long seed) {
    Random random = new Random(seed);
    double[] x = random.doubles(1 + random.nextInt(12), -1, 1).toArray();
    double[] costs = new double[x.length];
    List<Block> blocks = new ArrayList<>();
    for (int k = random.nextInt(4); k >= 0; k--) {
      int size = 2 + random.nextInt(4);
      Cone cone =
          List.of(
                  Cone.zero(size - 1),
                  Cone.nonnegative(size),
                  Cone.secondOrder(size),
                  Cone.psd(size))
              .get(random.nextInt(4));
      Block.Builder block = Block.builder(cone);
      IntToDoubleFunction centre = row -> cone.kind() == Cone.Kind.SECOND_ORDER && row > 0 ? 0 : 1;
      IntStream.range(0, cone.size())
          .forEach(
              row ->
                  block.add(
                      Block.CONSTANT,
                      row,
                      cone.kind() == Cone.Kind.ZERO ? 0 : centre.applyAsDouble(row)));
      for (int t = 0; t < 2 * x.length; t++) {
        int variable = random.nextInt(x.length);
        int row = random.nextInt(cone.size());
        int column = cone.isPsd() ? random.nextInt(size) : row;
        double value = random.nextGaussian();
        block
            .add(variable, row, column, value)
            .add(Block.CONSTANT, row, column, -value * x[variable]);
        costs[variable] += row == column ? value * centre.applyAsDouble(row) : 0;
      }
      blocks.add(block.build());
    }
    Problem.Builder problem = Problem.builder(costs);
    blocks.forEach(problem::constraint);
    Solution solution = SOLVER.solve(problem.build());
    assertThat(solution.status()).as("%s", solution).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void limitsEndTheRunWithItsBestPoint() {
    List<String> log = new ArrayList<>();
    Solution solution =
        SOLVER.withIterationLimit(2).withListener(Listeners.loggingTo(log::add)).solve(cycle(9));
    assertThat(solution.toString()).startsWith("inaccurate").contains("iteration limit");
    assertThat(log)
        .hasSize(6)
        .endsWith(solution.toString(), "errors on the original: " + solution.errors());
    assertThat(SOLVER.withTimeLimit(Duration.ZERO).solve(cycle(9)).message())
        .contains("time limit");
  }

  @Test
  void anInterruptStopsTheRun() {
    InteriorPointSolver solver =
        SOLVER.withListener((stage, fraction) -> Thread.currentThread().interrupt());
    assertThatThrownBy(() -> solver.solve(cycle(9))).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void whatCannotBeDoneIsRefusedByName() {
    assertThatThrownBy(() -> SOLVER.solve(Problem.builder(1).integers(0).build()))
        .hasMessageContaining("integer");
    assertThatThrownBy(
            () ->
                SOLVER.solve(
                    Problem.builder(1)
                        .constraint(Block.builder(Cone.other("copositive", 3)).build())
                        .build()))
        .hasMessageContaining("copositive");
    assertThatThrownBy(() -> SOLVER.solve(cycle(200_000))).hasMessageContaining("GiB");
  }

  @Test
  void aVariableInEveryEquationStaysSparse() {
    Variable t = model.variable();
    List<Variable> x = model.variables(50_000);
    model.requireAtLeast(t, 0);
    for (int i = 0; i < x.size(); i++) {
      model.requireAtLeast(x.get(i), 0);
      model.requireEqual(x.get(i).plus(t), 3 + i % 7);
    }
    model.maximize(t);
    Answers.assertOptimum(SOLVER.solve(model.build()), 3);
  }

  /**
   * The least eigenvalue of a path plus a diagonal of given trace is largest when that diagonal
   * follows the degrees.
   */
  @Test
  void aDenseRowDoesNotSpoilTheSplit() {
    int n = 4000;
    Variable t = model.variable();
    List<Variable> d = model.variables(n);
    MatrixExpression matrix =
        MatrixExpression.zero(n).plus(t.times(-1), CommonOps_DSCC.identity(n));
    for (int i = 0; i < n; i++) {
      matrix =
          matrix
              .plusEntry(i, i, d.get(i))
              .plusEntry(i, Math.max(0, i - 1), Expression.of(Math.min(i, 1)));
    }
    model.requirePsd(matrix);
    model.requireEqual(Expression.sum(d), 0);
    model.maximize(t);
    Split split = ConeSplitter.chordal(SOLVER.costModel()).split(model.build());
    assertThat(split.plans().get(0).tree().largestClique()).isLessThan(30);
    Answers.assertOptimum(SOLVER.solve(split), -2.0 * (n - 1) / n);
  }

  @Test
  void aCostThatNoMultiplierPaysIsNoFeasibleStart() {
    int n = 100;
    Block.Builder block = Block.builder(Cone.psd(n));
    IntStream.range(0, n)
        .forEach(i -> block.add(i, i, i, 1).add(Block.CONSTANT, i, (i + 1) % n, 1));
    double[] costs = IntStream.rangeClosed(0, n).mapToDouble(i -> 1).toArray();
    Problem problem = Problem.builder(costs).constraint(block.build()).build();

    assertThat(SOLVER.solve((Transformed) Split.of(problem, List.of())).status())
        .isEqualTo(Status.DUAL_INFEASIBLE);
  }
}
