package org.chordal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chordal.testing.Needs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on the Lovász number of an odd cycle, whose objective is all ones. */
class LowRankFilesTest {
  private static final int ORDER = 601;

  /** Lovász (1979), Corollary 5. */
  private static final double THETA = ORDER / (1 + 1 / Math.cos(Math.PI / ORDER));

  @TempDir Path folder;
  private Path problem;

  @BeforeEach
  void writeProblem() throws IOException {
    StringBuilder text =
        new StringBuilder((ORDER + 1) + "\n1\n" + ORDER + "\n1" + " 0".repeat(ORDER) + "\n");
    for (int row = 1; row <= ORDER; row++) {
      for (int column = row; column <= ORDER; column++) {
        text.append("0 1 " + row + " " + column + " 1\n");
      }
      text.append("1 1 " + row + " " + row + " 1\n");
      text.append((row + 1) + " 1 " + row + " " + (row % ORDER + 1) + " 1\n");
    }
    problem = Files.writeString(folder.resolve("theta.dat-s"), text);
  }

  @Test
  void solveFindsTheClosedForm() throws IOException {
    JsonNode result = Run.chordal("solve", problem, "--json").json();

    assertThat(result.get("status").asText()).isEqualTo("optimal");
    assertThat(result.get("objective").asDouble()).isCloseTo(THETA, within(1e-3));
  }

  @Test
  void anotherSolversAnswerComesBackThroughTheMap() throws IOException {
    Path split = folder.resolve("split.dat-s");
    assertThat(Run.chordal("decompose", problem, "-o", split, "--target", "csdp").succeeds().out())
        .contains("recognised 1 dense matrix", "sparse but for terms of rank 1 -> ");
    Run.program(folder, Needs.program("csdp"), split, "split.sol");

    Run recovered =
        Run.chordal(
            "recover",
            problem,
            "--map",
            split + ".map.json",
            "--solution",
            folder.resolve("split.sol"),
            "-o",
            folder.resolve("whole.sol"));

    assertThat(recovered.succeeds().out()).startsWith("optimal: objective 300.49");
    Run.program(folder, Needs.tool("check-solution"), problem, "whole.sol", "--optimum", THETA)
        .succeeds();
  }

  @Test
  void analyzeAndTheReportNameTheTerm() throws IOException {
    Path page = folder.resolve("page.html");
    Run.chordal("report", problem, "-o", page).succeeds();

    assertThat(Files.readString(page)).contains("sparse but for terms of rank 1");
    assertThat(Run.chordal("analyze", problem).succeeds().out())
        .contains("sparse but for terms of rank 1", "nothing was split");
  }

  @Test
  void withoutPresolveTheTermIsLeftAlone() {
    Run run = Run.chordal("decompose", problem, "-o", folder.resolve("s.dat-s"), "--no-presolve");

    assertThat(run.succeeds().out()).contains("nothing was split").doesNotContain("recognised");
  }
}
