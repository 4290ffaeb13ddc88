package org.chordal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.chordal.form.Reformulation;
import org.chordal.io.sedumi.SedumiFormat;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.testing.Planted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Planted answers pass through the files of other solvers. */
class SolutionFilesTest {
  @TempDir Path folder;

  @Test
  void optimaAndRaysPassThroughSedumisVectors() throws IOException {
    Path file = folder.resolve("solution.mat");
    for (int seed = 0; seed < 25; seed++) {
      for (Solution planted :
          List.of(Planted.optimum(seed), Planted.infeasible(seed), Planted.unbounded(seed))) {
        ProblemFiles.write(planted.problem(), folder.resolve("problem.mat"));
        Reformulation standard = Reformulation.asSedumi(planted.problem());
        Solution solved = standard.forward(planted);
        assertThat(ProblemFiles.read(folder.resolve("problem.mat"))).isEqualTo(standard.problem());

        SedumiFormat.writeSolution(planted, file);

        assertThat(ProblemFiles.readSolution(file, planted.problem(), 1e-6).status())
            .as("%d %s", seed, solved)
            .isEqualTo(planted.status());
      }
    }
  }

  @Test
  void noEquationReachesASolverAsAPair() {
    for (int seed = 0; seed < 25; seed++) {
      Reformulation restated = Reformulation.forSdpaSolvers(Planted.optimum(seed).problem());
      List<Block> blocks = restated.problem().constraints();

      assertThat(restated.steps())
          .filteredOn(step -> step.toString().startsWith("sdpa-cones"))
          .flatMap(step -> step.original().constraints())
          .noneMatch(block -> ((Block) block).cone().kind() == Cone.Kind.ZERO);
      assertThat(blocks.subList(0, blocks.size() - 1)).allMatch(block -> block.cone().isPsd());
    }
  }

  /** Solving each x[k + 1] = x[k] + u[k] would put every earlier u into each bound on x. */
  @Test
  void anEliminationStopsBeforeItFillsIn() {
    int n = 3000;
    Block.Builder sums = Block.builder(Cone.zero(n));
    Block.Builder bounds = Block.builder(Cone.nonnegative(n));
    for (int k = 0; k < n; k++) {
      sums.add(k + 1, k, -1).add(k, k, 1).add(n + 1 + k, k, 0.01);
      bounds.add(k, k, 1).add(n + 1 + k, k, -1);
    }
    Problem problem =
        Problem.builder(new double[2 * n + 1])
            .constraint(sums.build())
            .constraint(bounds.build())
            .build();

    Problem restated = Reformulation.forSdpaSolvers(problem).problem();

    assertThat(restated.constraints().get(0).termCount()).isLessThan(n * n / 10);
    assertThat(restated.variableCount()).isLessThan(2 * n);
  }
}
