package org.chordal.benchmarks.planted;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chordal.ProblemFiles;
import org.chordal.benchmarks.planted.Recipe.Truth;
import org.chordal.form.Reformulation;
import org.chordal.io.sdpa.CsdpSolutionFormat;
import org.chordal.io.sedumi.SedumiFormat;
import org.chordal.io.solution.JsonSolutionFormat;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A proof of infeasibility is still one when it is read back, in each format of solutions. */
class WrittenProofsTest {
  @TempDir Path folder;

  private final List<String> lost = new ArrayList<>();
  private int proofs;

  private interface Writer {
    void write(Solution solution, Path file) throws IOException;
  }

  @Test
  void everyProofIsAcceptedAgain() throws IOException {
    for (long seed = 0; seed < Integer.getInteger("seeds", 500); seed++) {
      Recipe recipe = Recipe.of(seed);
      if (recipe.truth() != Truth.OPTIMAL) {
        Problem symmetric =
            Generator.plant(recipe.withOnly(Recipe.Family::isSymmetric, Recipe.Family.SECOND_ORDER))
                .problem();
        check(Generator.plant(recipe).problem(), seed + ".json", JsonSolutionFormat::write);
        check(symmetric, seed + ".mat", SedumiFormat::writeSolution);
        check(Reformulation.asSdpa(symmetric).problem(), seed + ".sol", CsdpSolutionFormat::write);
      }
    }
    assertThat(lost).isEmpty();
    assertThat(proofs).isGreaterThan(500);
  }

  private void check(Problem problem, String name, Writer writer) throws IOException {
    Solution solved = Route.EMBEDDED.solver().solve(problem);
    if (solved.status().isConclusive()) {
      proofs++;
      writer.write(solved, folder.resolve(name));
      Solution read =
          ProblemFiles.readSolution(folder.resolve(name), problem, Solution.DEFAULT_TOLERANCE);
      if (read.status() != solved.status()) {
        lost.add(name + ": " + solved.status() + " became " + read);
      }
    }
  }
}
