package org.chordal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.chordal.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code solve --method}, on max-cut on random graphs. */
class MethodTest {
  @TempDir Path folder;

  private Path maxCut(int order) throws IOException {
    Random random = new Random(order);
    StringBuilder text =
        new StringBuilder(order + "\n1\n" + order + "\n" + "1 ".repeat(order) + "\n");
    for (int row = 1; row <= order; row++) {
      text.append(row + " 1 " + row + " " + row + " 1\n");
      for (int column = row + 1; column <= order; column++) {
        if (random.nextInt(order) < 8) {
          text.append("0 1 " + row + " " + column + " -1\n");
        }
      }
    }
    return Files.writeString(folder.resolve("cut.dat-s"), text);
  }

  @Test
  void bothMethodsAgreeAndAreNamed() throws IOException {
    Path problem = maxCut(200);
    JsonNode factored =
        Run.chordal("solve", problem, "--method", "burer-monteiro", "--json").json();
    JsonNode interior =
        Run.chordal("solve", problem, "--method", "interior-point", "--json").json();

    assertThat(factored.get("method").asText()).isEqualTo("burer-monteiro");
    assertThat(interior.get("method").asText()).isEqualTo("interior-point");
    assertThat(factored.get("objective").asDouble())
        .isCloseTo(interior.get("objective").asDouble(), withinPercentage(1e-4));
  }

  @Test
  void anExpanderGetsTheLowRankMethodAndItsFactorIsWritten() throws IOException {
    Path factor = folder.resolve("v.mtx");

    assertThat(Run.chordal("solve", maxCut(2500), "--factor", factor).succeeds().out())
        .contains("optimal: ", "method: burer-monteiro");
    assertThat(Files.readAllLines(factor)).anyMatch(line -> line.matches("2500 [12]\\d"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"max-det", "min-rank"})
  void aWrittenSolutionPassesAnIndependentCheck(String completion) throws IOException {
    Path problem = maxCut(200);
    Path solution = folder.resolve("cut.sol");
    Run.chordal(
            "solve", problem, "--method=burer-monteiro", "--complete", completion, "-o", solution)
        .succeeds();

    Run.program(folder, Needs.tool("check-solution"), problem, solution).succeeds();
  }

  @Test
  void withoutCompletionOnlyTheCliquesAreWritten() throws IOException {
    Path solution = folder.resolve("cut.sol");
    Run.chordal("solve", maxCut(200), "--method=burer-monteiro", "--complete=none", "-o", solution)
        .succeeds();

    assertThat(
            Files.readAllLines(solution).stream().filter(line -> line.startsWith("2 1 ")).count())
        .isBetween(1000L, 200L * 200 / 4);
  }

  @Test
  void aProofThatCannotFitLeavesAnEstimate() throws IOException {
    Run run = Run.java(folder, "-Xmx64m", Main.class.getName(), "solve", maxCut(6000));

    assertThat(run.status()).as(run.out()).isEqualTo(1);
    assertThat(run.out()).contains("inaccurate", "raise -Xmx", "least eigenvalue is estimated at");
  }

  @Test
  void anotherSolverTakesNoMethod() throws IOException {
    Run.chordal("solve", maxCut(20), "--solver", "csdp", "--method", "auto").isRefused("--method");
  }
}
