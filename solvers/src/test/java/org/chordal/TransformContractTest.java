package org.chordal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordal.decomposition.Decomposer;
import org.chordal.external.Answers;
import org.chordal.form.Reformulation;
import org.chordal.interior.InteriorPointSolver;
import org.chordal.io.recovery.RecoveryMap;
import org.chordal.merge.MergeStrategy;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.Status;
import org.chordal.model.SymmetricMatrix;
import org.chordal.split.BlockId;
import org.chordal.split.BlockPlan;
import org.chordal.split.ConeSplitter;
import org.chordal.split.RewriteForm;
import org.chordal.split.Split;
import org.chordal.split.SplitOptions;
import org.chordal.testing.Planted;
import org.chordal.testing.RandomUnits;
import org.chordal.transform.Transform;
import org.chordal.transform.Transformed;
import org.chordal.tree.CliqueTree;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every transform promises, on generated problems whose answers are known. */
class TransformContractTest {
  private static final int SEEDS = 25;
  private static final SplitOptions UNMERGED =
      SplitOptions.defaults().withDecomposer(Decomposer.defaults().withMerge(MergeStrategy.none()));

  /** Those that take any problem. */
  static Stream<Named<Transform>> general() {
    return Stream.of(
        Named.of("recognise", Transforms.recognizeMatrixVariables()),
        Named.of("scale", new RandomUnits(1).then(Transforms.scale())),
        Named.of("presolve", Transforms.presolve()),
        Named.of(
            "shared entries",
            ConeSplitter.chordal(UNMERGED).then(Reformulation::withSharedEntries)),
        Named.of("scale rows", TransformContractTest::withScaledRows),
        Named.of("compact split", ConeSplitter.chordal(UNMERGED)),
        Named.of("standard split", ConeSplitter.chordal(UNMERGED.withForm(RewriteForm.STANDARD))),
        Named.of("scalar entries", Reformulation::withScalarEntries),
        Named.of("plain cones", Reformulation::withoutRotatedCones),
        Named.of("no matrix variables", Reformulation::withoutMatrixVariables));
  }

  static Stream<Named<Transform>> all() {
    return Stream.concat(
        general(),
        Stream.of(
            Named.of("dual", Reformulation::asDual),
            Named.of("SDPA", Reformulation::asSdpa),
            Named.of("SDPA solvers", Reformulation::forSdpaSolvers),
            Named.of("SeDuMi", Reformulation::asSedumi),
            Named.of(
                "a chain",
                Transforms.recognizeMatrixVariables()
                    .then(Reformulation::asDual)
                    .then(ConeSplitter.chordal(UNMERGED))
                    .then(Reformulation::asSdpa))));
  }

  private static Split withScaledRows(Problem problem) {
    return Split.of(
        problem,
        BlockId.psdBlocks(problem).stream()
            .map(
                id -> {
                  int n = id.in(problem).cone().order();
                  return BlockPlan.of(id, CliqueTree.complete(n))
                      .withScaling(new Random(n).doubles(n, 0.3, 3).toArray());
                })
            .toList());
  }

  @ParameterizedTest
  @MethodSource("all")
  void optimaAndRaysGoThereAndBack(Transform transform) {
    int changed = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      changed += assertRoundTrip(transform, Planted.optimum(seed), Status.OPTIMAL) ? 1 : 0;
      assertRoundTrip(transform, Planted.infeasible(seed), Status.PRIMAL_INFEASIBLE);
      assertRoundTrip(transform, Planted.unbounded(seed), Status.DUAL_INFEASIBLE);
    }
    assertThat(changed).as("problems that the transform changes").isGreaterThan(3);
  }

  @ParameterizedTest
  @MethodSource("general")
  void aQuadraticObjectiveIsCarriedAlong(Transform transform) {
    for (int seed = 0; seed < SEEDS; seed++) {
      assertRoundTrip(transform, Planted.quadraticOptimum(seed), Status.OPTIMAL);
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void theOptimumIsKept(Transform transform) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Solution planted = Planted.optimum(seed);
      Transformed transformed = transform.apply(planted.problem());
      Solution solved = InteriorPointSolver.defaults().withTolerance(1e-6).solve(transformed);
      Answers.assertOptimum(solved, planted.objective());
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void theMapRepeatsTheSteps(Transform transform, @TempDir Path folder) throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      Solution planted = Planted.optimum(seed);
      Transformed transformed = transform.apply(planted.problem());
      RecoveryMap.write(transformed, folder.resolve("map"));
      Split read = RecoveryMap.read(folder.resolve("map"), planted.problem());
      assertThat(read.problem()).isEqualTo(transformed.problem());
      Answers.assertOptimum(read.recover(transformed.forward(planted)), planted.objective());
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void failuresPassAndForeignSolutionsDoNot(Transform transform) {
    Transformed transformed = transform.apply(Planted.optimum(0).problem());
    Solution failed = transformed.recover(Solution.failed(transformed.problem(), "why"));
    assertThat(failed.problem()).isSameAs(transformed.original());
    assertThat(failed).hasToString("failed (why)");
    assertThatThrownBy(() -> transformed.recover(Planted.optimum(1)))
        .hasMessageContaining("another problem");
  }

  /** Returns whether the transform did anything. */
  private static boolean assertRoundTrip(Transform transform, Solution planted, Status truth) {
    assertThat(planted.status()).isEqualTo(truth);
    Transformed transformed = transform.apply(planted.problem());
    Solution there = transformed.forward(planted);
    assertThat(there.status().isConclusive()).as("%s from %s", there, planted).isTrue();
    assertThat(there.status() == Status.OPTIMAL).isEqualTo(truth == Status.OPTIMAL);
    Solution back = transformed.recover(there);
    assertThat(back.problem()).isSameAs(planted.problem());
    assertThat(back.status()).as("%s", back).isEqualTo(truth);
    assertThat(back.objective()).isCloseTo(planted.objective(), within(1e-9));
    assertThat(numbers(transformed.forward(back))).containsExactly(numbers(there), within(1e-6));
    return transformed.problem() != planted.problem();
  }

  private static double[] numbers(Solution solution) {
    Problem problem = solution.problem();
    Stream<SymmetricMatrix> values =
        Stream.concat(
            IntStream.range(0, problem.constraints().size())
                .boxed()
                .flatMap(i -> Stream.of(solution.slack(i), solution.dual(i))),
            IntStream.range(0, problem.matrixVariables().size())
                .boxed()
                .flatMap(j -> Stream.of(solution.matrixValue(j), solution.matrixDual(j))));
    return DoubleStream.concat(
            Arrays.stream(solution.variables()),
            values.flatMapToDouble(value -> Arrays.stream(value.toDense().data)))
        .toArray();
  }
}
