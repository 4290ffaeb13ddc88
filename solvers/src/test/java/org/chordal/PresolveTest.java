package org.chordal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordal.decomposition.Decomposer;
import org.chordal.external.Answers;
import org.chordal.form.Reformulation;
import org.chordal.interior.InteriorPointSolver;
import org.chordal.io.recovery.RecoveryMap;
import org.chordal.merge.MergeStrategy;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Expression;
import org.chordal.model.MatrixVariable;
import org.chordal.model.Model;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.Status;
import org.chordal.split.BlockId;
import org.chordal.split.Split;
import org.chordal.split.SplitOptions;
import org.chordal.testing.Defect;
import org.chordal.testing.Planted;
import org.chordal.transform.Transformed;
import org.chordal.transform.internal.Blocks;
import org.chordal.transform.internal.Step;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Presolve on planted problems with a defect, and on their duals, where it shows on the other side.
 */
class PresolveTest {
  private static final int SEEDS = 12;
  private static final InteriorPointSolver SOLVER =
      InteriorPointSolver.defaults().withTolerance(1e-6);

  @TempDir Path folder;

  private static List<Problem> bothSides(Problem problem) {
    return List.of(problem, Reformulation.asDual(problem).problem());
  }

  private static List<String> names(Transformed presolved) {
    return presolved.steps().stream().map(step -> ((Step) step).name()).toList();
  }

  private Split stored(Transformed presolved) throws IOException {
    RecoveryMap.write(presolved, folder.resolve("map"));
    return RecoveryMap.read(folder.resolve("map"), presolved.original());
  }

  @ParameterizedTest
  @EnumSource(Defect.class)
  void theDefectGoesAndTheOptimumStays(Defect defect) throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      Solution planted = Planted.optimum(seed);
      Problem degenerate = defect.addedTo(planted.problem());
      assertThat(names(Transforms.presolve().apply(degenerate))).contains(defect.step);
      for (Problem problem : bothSides(degenerate)) {
        Transformed presolved = Transforms.presolve().apply(problem);
        Solution solved = SOLVER.solve(presolved);
        Answers.assertOptimum(solved, planted.objective());
        assertThat(Transforms.presolve().apply(presolved.problem()).steps()).isEmpty();
        Split read = stored(presolved);
        assertThat(read.problem()).isEqualTo(presolved.problem());
        Solution there = presolved.forward(solved);
        assertThat(there.errors().largest()).as("%s", there).isLessThan(1e-5);
        assertThat(read.recover(there).errors().largest()).isLessThan(1e-5);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Defect.class)
  void theSplitComesAfterwards(Defect defect) {
    SplitOptions unmerged =
        SplitOptions.defaults()
            .withDecomposer(Decomposer.defaults().withMerge(MergeStrategy.none()));
    for (int seed = 0; seed < SEEDS; seed++) {
      Solution planted = Planted.optimum(seed);
      for (Problem problem : bothSides(defect.addedTo(planted.problem()))) {
        Answers.assertOptimum(
            SOLVER.solve((Transformed) Chordal.preprocess(problem, unmerged)), planted.objective());
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Defect.class)
  void raysComeBack(Defect defect) {
    for (int seed = 0; seed < SEEDS; seed++) {
      List<Problem> sides = bothSides(defect.addedTo(Planted.infeasible(seed).problem()));
      assertThat(
              sides.stream()
                  .map(problem -> SOLVER.solve(Transforms.presolve().apply(problem)).status()))
          .containsExactly(Status.PRIMAL_INFEASIBLE, Status.DUAL_INFEASIBLE);
    }
  }

  @Test
  void aContradictionIsProvedWithoutTheCones() throws IOException {
    Model model = new Model();
    MatrixVariable x = model.psdVariable(3);
    model.requireEqual(x.entry(0, 0).plus(x.entry(0, 1)), 1);
    model.requireEqual(x.entry(0, 1).plus(x.entry(2, 2)), 2);
    model.requireEqual(x.entry(0, 0).minus(x.entry(2, 2)), 3);
    model.minimize(x.trace());
    List<Status> verdicts = new ArrayList<>();
    for (Problem problem : bothSides(model.build())) {
      Transformed presolved = Transforms.presolve().apply(problem);
      assertThat(BlockId.psdBlocks(presolved.problem())).isEmpty();
      verdicts.add(SOLVER.solve((Transformed) stored(presolved)).status());
    }
    assertThat(verdicts).containsExactly(Status.PRIMAL_INFEASIBLE, Status.DUAL_INFEASIBLE);
  }

  /**
   * The least bisection of a cycle cuts two edges, and its relaxation lays the vertices on a
   * circle.
   */
  @Test
  void aBalanceConstraintIsSolvedToFullAccuracy() {
    int n = 30;
    Model model = new Model();
    MatrixVariable x = model.psdVariable(n);
    IntStream.range(0, n).forEach(i -> model.requireEqual(x.entry(i, i), 1));
    model.requireEqual(
        x.dot(new DMatrixRMaj(n, n, true, DoubleStream.generate(() -> 1).limit(n * n).toArray())),
        0);
    model.maximize(
        Expression.sum(IntStream.range(0, n).mapToObj(i -> x.entry(i, (i + 1) % n)).toList()));
    Transformed presolved = Transforms.presolve().apply(model.build());
    assertThat(presolved.problem().matrixVariables().get(0).size()).isEqualTo(n - 1);
    Answers.assertOptimum(
        InteriorPointSolver.defaults().solve(presolved), n * Math.cos(2 * Math.PI / n));
  }

  @Test
  void theReleasedSplitterLeavesVariablesAndRowsInPlace() {
    Problem problem =
        IntStream.range(0, SEEDS)
            .mapToObj(seed -> Planted.optimum(seed).problem())
            .filter(plain -> plain.variableCount() < 21 && plain.matrixVariables().isEmpty())
            .findFirst()
            .map(Defect.FIXED_VARIABLE::addedTo)
            .orElseThrow();
    Problem split = Chordal.decompose(problem).problem();
    assertThat(split.costs()).startsWith(problem.costs());
    assertThat(split.constraints())
        .containsAll(
            problem.constraints().stream().filter(block -> !block.cone().isPsd()).toList());
  }

  @Test
  void theSummaryNamesBlocksAsTheCallerDoes() {
    Problem problem =
        Problem.builder(1, 1)
            .constraint(Block.builder(Cone.zero(1)).add(0, 0, 1).add(Block.CONSTANT, 0, -1).build())
            .constraint(
                Block.builder(Cone.psd(2)).add(1, 0, 0, 1).add(1, 1, 1, 1).add(0, 0, 1, 1).build())
            .build();
    assertThat(Chordal.preprocess(problem, SplitOptions.defaults()).toString())
        .startsWith("fixed 1 variable\nblock 1, PSD of order 2");
  }

  @Test
  void aRealEmbeddingIsRecognisedAsHermitian() throws IOException {
    int recognised = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Solution planted = Planted.optimum(seed);
      Problem real =
          Blocks.replaced(planted.problem(), b -> byHalves(Blocks.get(planted.problem(), b)));
      Transformed found = Transforms.recognizeHermitian().apply(real);
      recognised += found.steps().size();
      assertThat(stored(found).problem()).isEqualTo(found.problem()).isEqualTo(planted.problem());
      Answers.assertOptimum(found.forward(found.recover(planted)), planted.objective());
    }
    assertThat(recognised).isGreaterThan(2);
  }

  private static Block byHalves(Block block) {
    if (!block.cone().isHermitian()) {
      return block;
    }
    IntUnaryOperator place = row -> row / 2 + row % 2 * block.cone().order();
    Block.Builder real = Block.builder(Cone.psd(block.size()));
    for (int t = 0; t < block.termCount(); t++) {
      real.add(
          block.index(t),
          place.applyAsInt(block.row(t)),
          place.applyAsInt(block.column(t)),
          block.value(t));
    }
    return real.build();
  }
}
