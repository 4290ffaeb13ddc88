package org.chordal.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordal.Chordal;
import org.chordal.completion.ChordalMatrix;
import org.chordal.completion.MaxDetCompletion;
import org.chordal.completion.MinRankCompletion;
import org.chordal.failure.BadInputException;
import org.chordal.failure.UnsupportedProblemException;
import org.chordal.form.Reformulation;
import org.chordal.interior.InteriorPointSolver;
import org.chordal.internal.matrix.Dense;
import org.chordal.model.AffineMatrix;
import org.chordal.model.Attempt;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Expression;
import org.chordal.model.MatrixVariable;
import org.chordal.model.Model;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.Status;
import org.chordal.model.StopReason;
import org.chordal.model.Variable;
import org.chordal.split.Backend;
import org.chordal.split.Planner;
import org.chordal.split.Split;
import org.chordal.testing.Listeners;
import org.chordal.testing.Needs;
import org.chordal.testing.Planted;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The adapters against the real SCS and Clarabel, on problems whose answers are known. */
class PythonSolverTest {
  private static final Map<String, ExternalSolver> SOLVERS =
      Map.of(
          "scs", ExternalSolver.scs().withTolerance(1e-6), "clarabel", ExternalSolver.clarabel());

  @TempDir Path folder;

  private static ExternalSolver solver(String name) {
    return Objects.requireNonNull(SOLVERS.get(Needs.pythonPackage(name)));
  }

  /** The least first entry of a vector in the cone, with the others given. */
  private static Variable least(Model model, Cone cone, double... others) {
    Variable head = model.variable();
    model.requireIn(
        cone,
        AffineMatrix.vector(
            Stream.concat(Stream.of(head), Arrays.stream(others).mapToObj(Expression::of))
                .toArray(Expression[]::new)));
    return head;
  }

  /** Max-cut on an odd cycle, whose optimum is n (1 + cos(pi / n)) / 2. */
  private static Problem cycle(int n) {
    Model model = new Model();
    MatrixVariable x = model.psdVariable(n);
    model.requireEqual(x.diagonal(), 1);
    model.maximize(
        Expression.sum(
            IntStream.range(0, n)
                .mapToObj(i -> x.entry(i, (i + 1) % n).times(-0.5).plus(0.5))
                .toList()));
    return model.build();
  }

  @ParameterizedTest
  @ValueSource(strings = {"scs", "clarabel"})
  void everyConeMeansWhatItDoesInChordal(String name) {
    Model model = new Model();
    Map<Variable, Double> expected = new LinkedHashMap<>();
    expected.put(
        least(model, Cone.dualPower(3, 1, 3), 6, 2), 0.25 * Math.pow(2 / Math.pow(8, 0.75), 4));
    expected.put(least(model, Cone.exponential(), 2, 1), 2 * Math.exp(0.5));
    expected.put(least(model, Cone.rotatedSecondOrder(3), 2, 3), 9 / 4.0);
    expected.put(least(model, Cone.power(3, 1, 3), 2, 3), 81 / 8.0);
    expected.put(least(model, Cone.dualExponential(), 1, -2), 2 * Math.exp(-1.5));
    expected.put(least(model, Cone.secondOrder(3), 3, 4), 5.0);
    if (name.equals("clarabel")) {
      expected.put(least(model, Cone.power(5, 1, 1, 1), 2, 5, 3, 4), 12.5);
    }
    model.minimize(Expression.sum(List.copyOf(expected.keySet())));
    Solution solution = model.solve(solver(name));

    assertThat(solution.status()).as("%s", solution).isEqualTo(Status.OPTIMAL);
    expected.forEach(
        (head, value) -> assertThat(solution.value(head)).isCloseTo(value, within(1e-4)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"scs", "clarabel"})
  void plantedOptimaAndRaysAreFound(String name) {
    for (Solution planted :
        List.of(
            Planted.optimum(1),
            Planted.quadraticOptimum(2),
            Planted.infeasible(3),
            Planted.unbounded(4))) {
      Solution found = solver(name).solve(planted.problem());

      assertThat(found.status()).as("%s", found).isEqualTo(planted.status());
      assertThat(found.objective()).isCloseTo(planted.objective(), within(1e-3));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"scs", "clarabel"})
  void aProblemMayLackRowsOrVariables(String name) {
    Problem parabola =
        Problem.builder(-2).quadraticCosts(new DMatrixRMaj(new double[][] {{2}})).build();
    Block one = Block.builder(Cone.nonnegative(1)).add(Block.CONSTANT, 0, 1).build();

    Answers.assertOptimum(solver(name).solve(parabola), -1);
    assertThat(solver(name).solve(Problem.builder().constraint(one).build()).hasPoint()).isTrue();
  }

  @Test
  void clarabelDecomposesOnlyWhatChordalHasNotDecidedOn() {
    Problem problem = Reformulation.asDual(cycle(41)).problem();
    StringBuilder log = new StringBuilder();
    ExternalSolver solver = solver("clarabel").withListener(Listeners.loggingTo(log::append));
    double optimum = 41 * (1 + Math.cos(Math.PI / 41)) / 2;

    Answers.assertOptimum(Planner.of(solver.costModel()).plan(problem).solveWith(solver), optimum);
    assertThat(log).doesNotContain("chordal decomposition");
    Answers.assertOptimum(solver.solve(problem), optimum);
    assertThat(log).contains("chordal decomposition");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 12, 15})
  void aRayOfClarabelIsRefinedToAProof(int seed) {
    assertThat(solver("clarabel").solve(Planted.unbounded(seed).problem()).status())
        .isEqualTo(Status.DUAL_INFEASIBLE);
  }

  @Test
  void clarabelGetsTheFillOfAVariableThatLinksThreeCones() {
    Problem.Builder problem = Problem.builder(1);
    for (int k = 1; k <= 3; k++) {
      problem.constraint(
          Block.builder(Cone.psd(2))
              .add(0, 0, 1)
              .add(0, 1, 1)
              .add(Block.CONSTANT, 0, 1, k)
              .build());
    }
    StringBuilder log = new StringBuilder();
    ExternalSolver solver = solver("clarabel").withListener(Listeners.loggingTo(log::append));

    Answers.assertOptimum(Chordal.decompose(problem.build()).solveWith(solver), 3);
    assertThat(log).containsPattern("nnz\\(A\\) += 9\\D");
  }

  @Test
  void scsStartsWithTheStepSizeThatTheDataSuggest() {
    Block bound =
        Block.builder(Cone.nonnegative(1)).add(0, 0, 1).add(Block.CONSTANT, 0, -2).build();
    StringBuilder log = new StringBuilder();
    ExternalSolver solver = solver("scs").withListener(Listeners.loggingTo(log::append));

    Answers.assertOptimum(solver.solve(Problem.builder(6).constraint(bound).build()), 12);
    assertThat(log).contains("scale: 3.00e+00");
  }

  @Test
  void theCliquesThatScsLeavesCanBeCompleted() {
    Solution solution = Chordal.decompose(cycle(101)).solveWith(solver("scs").withTolerance(5e-4));
    ChordalMatrix given = solution.matrixValue(0).givenEntries().orElseThrow();

    DMatrixRMaj completed = MaxDetCompletion.of(given, 1e-3).toDense();
    MinRankCompletion factored = MinRankCompletion.of(given, 1e-3);

    assertThat(Dense.indefiniteness(completed)).isLessThan(1e-3);
    assertThat(factored.deviation()).isLessThan(0.05);
    assertThat(factored.get(0, 1)).isCloseTo(-Math.cos(Math.PI / 101), within(1e-2));
  }

  @Test
  void scsGoesOnFromAGivenPoint() {
    Split split = Chordal.decompose(cycle(41));
    Solution cold = split.solveWith(solver("scs"));
    Solution warm =
        split.solveWith(solver("scs").withStart(InteriorPointSolver.defaults().solve(split)));

    assertThat(List.of(cold.status(), warm.status())).containsOnly(Status.OPTIMAL);
    assertThat(warm.attempts().get(0).iterations())
        .isLessThan(cold.attempts().get(0).iterations() / 2);
    assertThatThrownBy(() -> ExternalSolver.clarabel().withStart(cold))
        .isInstanceOf(BadInputException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"scs", "clarabel"})
  void theTimeLimitEndsTheSolve(String name) {
    Split split = Chordal.decompose(cycle(401));
    Backend.Limits noTime = new Backend.Limits(Integer.MAX_VALUE, Duration.ZERO);
    Solution neverRun = split.solveWith(solver(name).withTimeLimit(Duration.ZERO));

    assertThat(solver(name).variants(split).get(0).run().apply(noTime).reason())
        .isEqualTo(StopReason.TIME_LIMIT);
    assertThat(neverRun.attempts()).isEmpty();
    assertThat(neverRun.message()).isEqualTo("the time limit was reached");
  }

  @Test
  void aMissingPythonOrPackageGetsOneLineThatSaysWhatToInstall() {
    assertThat(
            ExternalSolver.scs().withExecutable(folder.resolve("absent")).solve(cycle(3)).message())
        .contains("was not found", "pip install scs")
        .hasLineCount(1);

    // Without its site folders, no Python has the package.
    Solution bare =
        ExternalSolver.clarabel()
            .withCommand(List.of(Needs.program("python3"), "-S", "-E"))
            .solve(cycle(3));
    assertThat(bare.message()).contains("No module named", "pip install clarabel").hasLineCount(1);
    assertThat(bare.attempts()).map(Attempt::reason).containsExactly(StopReason.UNAVAILABLE);
  }

  @Test
  void scsRefusesALargePowerCone() {
    Model model = new Model();
    model.minimize(least(model, Cone.power(4, 1, 1, 1), 1, 1, 1));

    assertThatThrownBy(() -> model.solve(ExternalSolver.scs()))
        .isInstanceOf(UnsupportedProblemException.class)
        .hasMessageContaining("power");
  }
}
