package org.chordal.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordal.form.ConicProgram;
import org.chordal.form.PsdLayout;
import org.chordal.form.Reformulation;
import org.chordal.model.Expression;
import org.chordal.model.MatrixVariable;
import org.chordal.model.Model;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.Status;
import org.chordal.split.BlockPlan;
import org.chordal.split.ConeSplitter;
import org.chordal.split.CostModel;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AdmmSolverTest {
  private static final AdmmSolver ADMM = new AdmmSolver(1e-8, 50_000);
  private static final ConeSplitter SPLITTER = ConeSplitter.chordal(CostModel.firstOrder());

  private static Problem oddCycle(int n) {
    Model model = new Model();
    MatrixVariable x = model.psdVariable(n);
    IntStream.range(0, n).forEach(i -> model.requireEqual(x.entry(i, i), 1));
    model.minimize(
        Expression.sum(IntStream.range(0, n).mapToObj(i -> x.entry(i, (i + 1) % n)).toList()));
    return Reformulation.withScalarEntries(model.build()).problem();
  }

  @ParameterizedTest
  @EnumSource(names = {"LOWER_SCALED", "UPPER_SCALED"})
  void theSplitProgramHasTheKnownOptimum(PsdLayout layout) {
    Problem problem = oddCycle(11);
    ConicProgram program = ConicProgram.of(problem, layout);
    assertThat(SPLITTER.split(program).plans()).allMatch(BlockPlan::isSplit);
    Solution solution = program.toSolution(problem, ADMM.solve(program, SPLITTER).point(), 1e-5);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(-11 * Math.cos(Math.PI / 11), within(1e-5));
  }

  @Test
  void aQuadraticObjectiveHasOneOptimumSplitOrWhole() {
    ConicProgram linear = ConicProgram.of(oddCycle(9), PsdLayout.UPPER_SCALED);
    DMatrixSparseCSC p =
        CommonOps_DSCC.diag(Arrays.stream(linear.c()).map(cost -> 2 * cost).toArray());
    ConicProgram program =
        new ConicProgram(p, linear.c(), linear.a(), linear.b(), linear.cones(), linear.layout());
    assertThat(SPLITTER.split(program).plans()).allMatch(BlockPlan::isSplit);
    double[] x = ADMM.solve(program, SPLITTER).point().x();
    assertThat(
            IntStream.range(0, x.length)
                .filter(i -> linear.c()[i] != 0)
                .mapToDouble(i -> x[i])
                .boxed())
        .hasSize(9)
        .allMatch(entry -> Math.abs(entry + 0.5) < 1e-5);
  }
}
