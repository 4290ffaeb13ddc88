package org.chordal.interior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chordal.Chordal;
import org.chordal.decomposition.Decomposer;
import org.chordal.external.Answers;
import org.chordal.io.recovery.RecoveryMap;
import org.chordal.merge.MergeStrategy;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.Status;
import org.chordal.pattern.SparsityPattern;
import org.chordal.split.Split;
import org.chordal.split.SplitOptions;
import org.chordal.testing.Graphs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cones that are left whole, but are sparse enough to be worked on their clique trees. */
class SparseConeTest {
  private static final InteriorPointSolver SOLVER = InteriorPointSolver.defaults();

  /**
   * The optimal slack is the Laplacian of a mesh, twisted by signs v, and the multiplier is v v'.
   * Each vertex has a variable, and a few more have coefficients all over the mesh.
   */
  private record Mesh(Problem problem, double optimum) {
    static Mesh draw(Random random) {
      return draw(random, 12 + random.nextInt(6), 20 + random.nextInt(6));
    }

    static Mesh draw(Random random, int width, int length) {
      SparsityPattern mesh = Graphs.lattice(width, length);
      int n = mesh.order();
      int[] signs = random.ints(n, 0, 2).map(bit -> 2 * bit - 1).toArray();
      double[] x = random.doubles(n + random.nextInt(4), -1, 1).toArray();
      double[] costs = new double[x.length];
      Block.Builder block = Block.builder(Cone.psd(n));
      for (int i = 0; i < n; i++) {
        block.add(i, i, i, 1).add(Block.CONSTANT, i, i, mesh.degree(i) - x[i]);
        costs[i] = 1;
        for (int j : mesh.neighbors(i)) {
          for (int v = n; v < x.length && j < i; v++) {
            double value = random.nextGaussian();
            block.add(v, j, i, value).add(Block.CONSTANT, j, i, -value * x[v]);
            costs[v] += 2 * value * signs[i] * signs[j];
          }
          block.add(Block.CONSTANT, j, i, j < i ? -signs[i] * signs[j] : 0);
        }
      }
      return new Mesh(
          Problem.builder(costs).constraint(block.build()).build(),
          IntStream.range(0, x.length).mapToDouble(v -> costs[v] * x[v]).sum());
    }
  }

  @Property(seed = "41", tries = 5)
  void aPlantedOptimumIsFoundWithoutADenseMultiplier(@ForAll long seed) {
    Mesh mesh = Mesh.draw(new Random(seed));

    Solution solution = SOLVER.solve(mesh.problem);

    Answers.assertOptimum(solution, mesh.optimum);
    assertThat(solution.dual(0).givenEntries()).isPresent();
  }

  /** With phases v, the slack is the mesh's Laplacian twisted by them, and the multiplier v v*. */
  @Property(seed = "42", tries = 3)
  void aHermitianConeIsWorkedOnItsComplexPattern(@ForAll long seed) {
    Random random = new Random(seed);
    SparsityPattern mesh = Graphs.lattice(8 + random.nextInt(4), 20);
    int n = mesh.order();
    double[] angles = random.doubles(n, 0, 7).toArray();
    double[] costs = new double[n + 1];
    Block.Builder block = Block.builder(Cone.hermitian(n));
    for (int i = 0; i < n; i++) {
      block.addComplex(i, i, i, 1, 0);
      costs[i] = 1;
      for (int j : mesh.neighbors(i)) {
        double angle = angles[i] - angles[j];
        if (j > i) {
          double imaginary = random.nextGaussian();
          block.addComplex(Block.CONSTANT, i, j, -Math.cos(angle), -Math.sin(angle));
          block.addComplex(n, i, j, 0, imaginary);
          costs[n] += 2 * imaginary * Math.sin(angle);
        }
      }
    }

    Solution solution = SOLVER.solve(Problem.builder(costs).constraint(block.build()).build());

    Answers.assertOptimum(solution, 2.0 * mesh.edgeCount());
    assertThat(solution.dual(0).givenEntries()).isPresent();
  }

  @Test
  void aRayIsFoundToo() {
    Problem bounded = Mesh.draw(new Random(1)).problem;
    double[] costs = bounded.costs();
    costs[0] = -1;
    Problem problem = bounded.restart(costs).constraint(bounded.constraints().get(0)).build();

    assertThat(SOLVER.solve(problem).status()).isEqualTo(Status.DUAL_INFEASIBLE);
  }

  @Test
  void theThreadsDoNotChangeTheResult() {
    Problem problem = Mesh.draw(new Random(2)).problem;

    assertThat(SOLVER.withThreads(3).solve(problem).errors())
        .isEqualTo(SOLVER.withThreads(1).solve(problem).errors());
  }

  @Test
  void sparsePiecesAreJoinedWithoutBecomingDense() {
    Mesh mesh = Mesh.draw(new Random(3), 5, 150);
    MergeStrategy intoLongPieces = MergeStrategy.contraction(size -> Math.pow(size, 3) + 3e7);
    Split split =
        Chordal.decompose(
            mesh.problem,
            SplitOptions.defaults()
                .withDecomposer(Decomposer.defaults().withMerge(intoLongPieces)));

    Solution solution = SOLVER.solve(split);

    assertThat(split.problem().constraints()).hasSizeBetween(2, 4);
    Answers.assertOptimum(solution, mesh.optimum);
    assertThat(solution.dual(0).givenEntries().orElseThrow().tree().largestClique())
        .isLessThan(100);
  }

  /** An even cycle is cut whole by a balanced cut. Its long vector of ones is cut into groups. */
  @Test
  void aBalanceConstraintLeavesTheConeSparse(@TempDir Path folder) throws IOException {
    int n = 320;
    Block.Builder block = Block.builder(Cone.psd(n));
    for (int i = 0; i < n; i++) {
      block.add(i, i, i, 1).add(Block.CONSTANT, i, (i + 1) % n, 1);
      for (int j = i; j < n; j++) {
        block.add(n, i, j, 1);
      }
    }
    Problem problem =
        Problem.builder(IntStream.rangeClosed(0, n).mapToDouble(i -> i < n ? 1 : 0).toArray())
            .constraint(block.build())
            .build();
    Split split =
        Chordal.preprocess(problem, SplitOptions.defaults().withTarget(SOLVER.costModel()));
    RecoveryMap.write(split, folder.resolve("map"));

    Solution solution = SOLVER.solve(split);

    Answers.assertOptimum(solution, 2 * n);
    assertThat(split.problem().constraints().stream().mapToInt(Block::termCount).sum())
        .isLessThan(n * n / 8);
    assertThat(RecoveryMap.read(folder.resolve("map"), problem).problem())
        .isEqualTo(split.problem());
    assertThat(split.recover(split.forward(solution)).objective()).isCloseTo(2 * n, within(1e-3));
    assertThat(split.recover(split.forward(solution)).dual(0).get(0, 1))
        .isCloseTo(-1, within(1e-4));
  }
}
