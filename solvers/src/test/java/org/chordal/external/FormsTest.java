package org.chordal.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordal.Chordal;
import org.chordal.decomposition.Decomposer;
import org.chordal.form.ConicPoint;
import org.chordal.form.ConicProgram;
import org.chordal.form.PsdLayout;
import org.chordal.form.Reformulation;
import org.chordal.interior.InteriorPointSolver;
import org.chordal.io.recovery.RecoveryMap;
import org.chordal.merge.MergeStrategy;
import org.chordal.model.ConicSolver;
import org.chordal.model.Expression;
import org.chordal.model.HermitianInequality;
import org.chordal.model.HermitianVariable;
import org.chordal.model.MatrixExpression;
import org.chordal.model.MatrixVariable;
import org.chordal.model.Model;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.Status;
import org.chordal.model.Variable;
import org.chordal.split.BlockPlan;
import org.chordal.split.ConeSplitter;
import org.chordal.split.ConicSplit;
import org.chordal.split.CostModel;
import org.chordal.split.RewriteForm;
import org.chordal.split.Split;
import org.chordal.split.SplitOptions;
import org.chordal.testing.Needs;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One cut problem, real and complex, in every form, against CSDP on the unsplit inequality. */
class FormsTest {
  private static final int N = 14;
  private static final Decomposer UNMERGED = Decomposer.defaults().withMerge(MergeStrategy.none());

  /** Weights on a cycle with chords and on the diagonal, with the last two vertices alone. */
  private static ZMatrixRMaj weights(boolean complex) {
    Random random = new Random(5);
    ZMatrixRMaj weights = new ZMatrixRMaj(N, N);
    for (int i = 0; i < N; i++) {
      weights.set(i, i, random.nextGaussian(), 0);
      for (int step = 1; step <= 3 && i < N - 2; step += 2 + i % 4) {
        double real = random.nextGaussian();
        double imaginary = complex ? random.nextGaussian() : 0;
        weights.set(i, (i + step) % (N - 2), real, imaginary);
        weights.set((i + step) % (N - 2), i, real, -imaginary);
      }
    }
    return weights;
  }

  private static DMatrixRMaj part(ZMatrixRMaj matrix, int offset) {
    DMatrixRMaj part = new DMatrixRMaj(N, N);
    Arrays.setAll(part.data, p -> matrix.data[2 * p + offset]);
    return part;
  }

  private static MatrixExpression bound(Model model, boolean complex) {
    List<Variable> y = model.variables(N);
    model.minimize(Expression.sum(y).plus(3));
    MatrixExpression matrix = MatrixExpression.zero(N).plus(Expression.of(-1), weights(complex));
    for (int i = 0; i < N; i++) {
      matrix = matrix.plusEntry(i, i, y.get(i));
    }
    return matrix;
  }

  private static Problem inequality(boolean complex) {
    Model model = new Model();
    model.requireHermitianPsd(bound(model, complex));
    return model.build();
  }

  private static Problem realInequality() {
    Model model = new Model();
    model.requirePsd(bound(model, false));
    return model.build();
  }

  private static Problem variable(boolean complex) {
    Model model = new Model();
    HermitianVariable w = model.hermitianPsdVariable(N);
    IntStream.range(0, N).forEach(i -> model.requireEqual(w.real(i, i), 1));
    model.maximize(w.dot(weights(complex)).plus(3));
    return model.build();
  }

  private static Problem realVariable() {
    Model model = new Model();
    MatrixVariable x = model.psdVariable(N);
    IntStream.range(0, N).forEach(i -> model.requireEqual(x.entry(i, i), 1));
    model.maximize(x.dot(part(weights(false), 0)).plus(3));
    return model.build();
  }

  /**
   * The matrix variable as a modelling language hands it over, with a constant and a mere multiple.
   */
  private static Problem freeEntries() {
    Model model = new Model();
    MatrixExpression matrix = MatrixExpression.zero(N);
    Expression objective = Expression.of(3);
    for (int i = 0; i < N; i++) {
      for (int j = i; j < N; j++) {
        Expression entry = j == 0 ? Expression.of(1) : model.variable().times(1 + j);
        matrix = matrix.plusEntry(i, j, entry);
        objective = objective.plus(entry.times((i == j ? 1 : 2) * weights(false).getReal(i, j)));
        if (i == j && i > 0) {
          model.requireEqual(entry, 1);
        }
      }
    }
    model.requirePsd(matrix);
    model.maximize(objective);
    return model.build();
  }

  static Stream<Arguments> forms() {
    return Stream.of(RewriteForm.values())
        .flatMap(
            form ->
                Stream.of(
                    Arguments.of(realInequality(), false, form),
                    Arguments.of(realVariable(), false, form),
                    Arguments.of(freeEntries(), false, form),
                    Arguments.of(inequality(false), false, form),
                    Arguments.of(inequality(true), true, form),
                    Arguments.of(variable(true), true, form)));
  }

  private static ConicSolver csdp() {
    Needs.program("csdp");
    return ExternalSolver.csdp();
  }

  private static double optimum(boolean complex) {
    return csdp().solve(complex ? inequality(true) : realInequality()).objective();
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormSplitsToTheSameOptimum(
      Problem problem, boolean complex, RewriteForm form, @TempDir Path folder) throws IOException {
    Split split =
        Chordal.decompose(problem, SplitOptions.defaults().withDecomposer(UNMERGED).withForm(form));
    assertThat(split.plans().get(0).tree().largestClique()).isLessThan(N / 2);
    Answers.assertOptimum(split.recover(csdp().solve(split.problem())), optimum(complex));
    Answers.assertOptimum(InteriorPointSolver.defaults().solve(split), optimum(complex));
    RecoveryMap.write(split, folder.resolve("map"));
    assertThat(RecoveryMap.read(folder.resolve("map"), problem).problem())
        .isEqualTo(split.problem());
  }

  @ParameterizedTest
  @MethodSource("forms")
  void anOptimumMapsForwardToAnOptimum(Problem problem, boolean complex, RewriteForm form) {
    Split split =
        Chordal.decompose(problem, SplitOptions.defaults().withDecomposer(UNMERGED).withForm(form));
    Answers.assertOptimum(
        split.forward(split.recover(csdp().solve(split.problem()))), optimum(complex));
  }

  static Stream<Arguments> layouts() {
    return forms()
        .flatMap(
            row ->
                Stream.of(PsdLayout.values())
                    .map(layout -> Arguments.of(row.get()[0], row.get()[1], row.get()[2], layout)));
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void everyLayoutSplitsToTheSameOptimum(
      Problem stated, boolean complex, RewriteForm form, PsdLayout layout) {
    Reformulation scalar = Reformulation.withScalarEntries(stated);
    ConicProgram program = ConicProgram.of(scalar.problem(), layout);
    ConicSplit split =
        ConeSplitter.chordal(SplitOptions.defaults().withDecomposer(UNMERGED).withForm(form))
            .split(program);
    ConicPoint point =
        split.recover(split.program().toPoint(csdp().solve(split.program().toProblem())));
    Answers.assertOptimum(
        scalar.recover(program.toSolution(scalar.problem(), point, 1e-5)), optimum(complex));
  }

  @Test
  void complexResultsAreLookedUpByTheirHandles() {
    Model model = new Model();
    HermitianInequality inequality = model.requireHermitianPsd(bound(model, true));
    Split split = Chordal.decompose(model.build());
    Solution solution = split.recover(csdp().solve(split.problem()));
    ZMatrixRMaj dual = solution.dual(inequality).toDense();
    assertThat(
            CommonOps_DDRM.dot(
                    DMatrixRMaj.wrap(2 * N * N, 1, dual.data),
                    DMatrixRMaj.wrap(2 * N * N, 1, weights(true).data))
                + 3)
        .isCloseTo(solution.objective(), within(1e-5));
    ZMatrixRMaj factor = solution.dual(inequality).lowRankFactor(1e-6);
    assertThat(factor.numCols).isLessThanOrEqualTo(3);
    assertThat(
            IntStream.range(0, factor.numCols)
                .mapToDouble(
                    k ->
                        factor.getImag(0, k) * factor.getReal(1, k)
                            - factor.getReal(0, k) * factor.getImag(1, k))
                .sum())
        .isCloseTo(dual.getImag(0, 1), within(1e-3));
    assertThat(dual.getReal(4, 4)).isCloseTo(1, within(1e-6));
    assertThat(solution.value(inequality).imaginary(0, 1))
        .isCloseTo(-weights(true).getImag(0, 1), within(1e-6));
  }

  @Test
  void constraintsAndVariablesSplitSideBySide() {
    Model model = new Model();
    MatrixVariable x = model.psdVariable(N);
    Variable t = model.variable();
    DMatrixRMaj weights = part(weights(false), 0);
    model.requirePsd(
        MatrixExpression.of(weights)
            .plusEntry(0, 1, x.entry(0, 1))
            .plus(t, CommonOps_DDRM.identity(N)));
    IntStream.range(0, N).forEach(i -> model.requireAtMost(x.entry(i, i), 1));
    model.minimize(t.minus(x.dot(weights)));
    Split split = Chordal.decompose(model.build());
    assertThat(split.plans()).hasSize(2).allMatch(BlockPlan::isSplit);
    Solution solution = split.recover(csdp().solve(split.problem()));
    Answers.assertOptimum(solution, csdp().solve(model.build()).objective());
    assertThat(
            solution.value(t)
                - CommonOps_DDRM.trace(
                    CommonOps_DDRM.mult(weights, solution.value(x).toDense(), null)))
        .isCloseTo(solution.objective(), within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(PsdLayout.class)
  void certificatesComeBackAsCertificates(PsdLayout layout) {
    for (boolean unbounded : new boolean[] {false, true}) {
      Model model = new Model();
      Variable t = model.variable();
      model.requirePsd(
          MatrixExpression.of(part(weights(false), 0)).plus(t, CommonOps_DDRM.identity(N)));
      model.requireAtMost(t.times(unbounded ? -1 : 1), 0);
      model.maximize(t);
      ConicProgram program = ConicProgram.of(model.build(), layout);
      ConicSplit split = ConeSplitter.chordal(CostModel.firstOrder()).split(program);
      ConicPoint ray =
          split
              .program()
              .toPoint(InteriorPointSolver.defaults().solve(split.program().toProblem()));
      ConicPoint whole =
          unbounded
              ? split.recoverDualInfeasibility(ray.x(), ray.s())
              : new ConicPoint(
                  new double[1],
                  new double[program.b().length],
                  split.recoverPrimalInfeasibility(ray.y()));
      assertThat(split.plans()).allMatch(BlockPlan::isSplit);
      assertThat(program.toSolution(model.build(), whole, 1e-5).status())
          .isEqualTo(unbounded ? Status.DUAL_INFEASIBLE : Status.PRIMAL_INFEASIBLE);
    }
  }
}
