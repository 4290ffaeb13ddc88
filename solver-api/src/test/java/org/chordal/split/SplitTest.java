package org.chordal.split;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chordal.Chordal;
import org.chordal.decomposition.Decomposer;
import org.chordal.form.ConicProgram;
import org.chordal.form.PsdLayout;
import org.chordal.merge.CliqueCost;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.pattern.SparsityPattern;
import org.chordal.split.internal.rewrite.Placement;
import org.chordal.testing.Graphs;
import org.chordal.tree.CliqueTree;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;

class SplitTest {
  private static Block.Builder cut(SparsityPattern graph, double weight) {
    Block.Builder block = Block.builder(Cone.psd(graph.order()));
    for (int v = 0; v < graph.order(); v++) {
      block.add(v, v, 1);
      for (int w : graph.neighbors(v)) {
        block.add(Block.CONSTANT, v, w, weight);
      }
    }
    return block;
  }

  private static Problem problem(Block.Builder builder) {
    Block block = builder.build();
    return Problem.builder(new double[block.size()]).constraint(block).build();
  }

  @Test
  void newValuesReuseTheCliques() {
    SparsityPattern graph = Graphs.lattice(5, 8);
    Split split = Chordal.decompose(problem(cut(graph, 1)));
    assertThat(split.withValues(problem(cut(graph, 2))).problem())
        .isEqualTo(Chordal.decompose(problem(cut(graph, 2))).problem());
    assertThat(split.withValues(problem(cut(graph, 0))).withValues(split.original()).problem())
        .isEqualTo(split.problem());
    assertThatThrownBy(() -> split.withValues(problem(cut(graph, 2).add(0, 0, 9, 1))))
        .hasMessageContaining("entry (0, 9) of block 0 lies outside the pattern");
  }

  @Test
  void theDefaultCliquesAreThoseForScs() {
    Problem strip = problem(cut(Graphs.lattice(4, 100), 1));
    SplitOptions cubic =
        SplitOptions.defaults().withDecomposer(Decomposer.defaults().withCost(CliqueCost.cubic()));
    Split usual = Chordal.decompose(strip);
    Split byCubes = Chordal.decompose(strip, cubic);

    assertThat(usual.predict(CostModel.scs()).speedUp())
        .isGreaterThan(1.2 * byCubes.predict(CostModel.scs()).speedUp());
    assertThat(byCubes.plans().get(0).tree().cubicCost())
        .isLessThan(usual.plans().get(0).tree().cubicCost());
    assertThat(Chordal.decompose(problem(cut(Graphs.band(4, 1), 1))).problem().constraints())
        .hasSize(3);
  }

  @Test
  void givenCliquesAreUsedAndChecked() {
    Problem path = problem(cut(Graphs.band(4, 1), 1));
    Function<int[][], Split> along =
        cliques ->
            Chordal.decompose(
                path,
                SplitOptions.defaults()
                    .withCliques(BlockId.constraint(0), CliqueTree.of(4, cliques)));
    assertThat(along.apply(new int[][] {{0, 1, 2}, {2, 3}}).problem().constraints())
        .extracting(Block::size)
        .containsExactlyInAnyOrder(3, 2);
    assertThatThrownBy(() -> along.apply(new int[][] {{0, 1}, {2, 3}}))
        .hasMessageContaining("entry (1, 2) of block 0 lies in no clique");
  }

  @Test
  void interiorPointTargetsSplitCoarselyAndOnlyForAClearGain() {
    Problem strip = problem(cut(Graphs.lattice(150, 5), 1));
    Split coarse = ConeSplitter.chordal(CostModel.interiorPoint()).split(strip);
    assertThat(coarse.plans().get(0).tree().cliqueCount())
        .isBetween(2, Chordal.decompose(strip).plans().get(0).tree().cliqueCount() / 4);
    assertThat(Stream.of(CostModel.csdp(), CostModel.sdpa()))
        .allMatch(model -> coarse.predict(model).speedUp() > 1.3);
    Problem expander = problem(cut(Graphs.random(new SplittableRandom(1), 200, 0.08), 1));
    Split whole = ConeSplitter.chordal(CostModel.interiorPoint()).split(expander);
    assertThat(whole.problem()).isSameAs(expander);
    assertThat(whole.toString()).contains("left whole, since");
  }

  @Test
  void aCallersModelIsObeyed() {
    CostModel fiveCones =
        new CostModel() {
          @Override
          public String name() {
            return "five";
          }

          @Override
          public double seconds(ProblemShape shape) {
            return 1 + Math.abs(Math.log(shape.coneCount() / 5.0));
          }
        };
    assertThat(
            ConeSplitter.chordal(fiveCones)
                .split(problem(cut(Graphs.band(200, 2), 1)))
                .problem()
                .constraints())
        .hasSizeBetween(4, 6);
  }

  @Property(seed = "20")
  void aCoefficientMatrixTouchesTheFewestCliques(@ForAll long seed) {
    CliqueTree tree = Graphs.randomTree(seed, 12);
    SplittableRandom random = new SplittableRandom(seed);
    Block.Builder builder = Block.builder(Cone.psd(tree.order()));
    for (int k = 0; k < 6; k++) {
      int[] clique = tree.clique(random.nextInt(tree.cliqueCount()));
      builder.add(
          0, clique[random.nextInt(clique.length)], clique[random.nextInt(clique.length)], 1);
    }
    Block block = builder.build();
    IntPredicate covers =
        chosen ->
            IntStream.range(0, block.termCount())
                .allMatch(
                    t ->
                        IntStream.range(0, tree.cliqueCount())
                            .anyMatch(
                                k ->
                                    (chosen >> k & 1) == 1
                                        && tree.contains(k, block.row(t))
                                        && tree.contains(k, block.column(t))));
    int used = Arrays.stream(Placement.of(block, tree)).map(k -> 1 << k).reduce(0, (a, b) -> a | b);
    assertThat(covers.test(used)).isTrue();
    assertThat(Integer.bitCount(used))
        .isEqualTo(
            IntStream.range(0, 1 << tree.cliqueCount())
                .filter(covers)
                .map(Integer::bitCount)
                .min()
                .orElseThrow());
  }

  @Property(seed = "21", tries = 50)
  void theShapeIsThatOfTheSplitProblem(@ForAll long seed) {
    Split split = Chordal.decompose(problem(cut(Graphs.random(seed, 30), 1)));
    ProblemShape built = ProblemShape.of(split.problem());
    assertThat(split.shape().unknownCount()).isEqualTo(built.unknownCount());
    assertThat(CostModel.csdp().seconds(split.shape()))
        .isCloseTo(CostModel.csdp().seconds(built), withinPercentage(1e-9));
    assertThat(split.shape().sparseSchur(99).entries()).isEqualTo(built.sparseSchur(99).entries());
  }

  @Test
  void unknownConesAndTheQuadraticTermPassThrough() {
    Problem problem =
        Problem.builder(1, 2, 3, 4)
            .constraint(Block.builder(Cone.other("log-det", 2)).add(3, 1, 5).build())
            .constraint(cut(Graphs.band(4, 1), 1).build())
            .build();
    ConicProgram linear = ConicProgram.of(problem, PsdLayout.LOWER_SCALED);
    DMatrixSparseCSC p = new DMatrixSparseCSC(4, 4);
    p.set(1, 3, 7);
    ConicProgram split =
        ConeSplitter.chordal(SplitOptions.defaults())
            .split(
                new ConicProgram(
                    p, linear.c(), linear.a(), linear.b(), linear.cones(), linear.layout()))
            .program();
    assertThat(split.cones())
        .containsExactly(Cone.other("log-det", 2), Cone.psd(2), Cone.psd(2), Cone.psd(2));
    assertThat(List.of(split.p().get(1, 3), (double) split.p().nz_length, split.a().get(1, 3)))
        .containsExactly(7.0, 1.0, -5.0);
  }
}
