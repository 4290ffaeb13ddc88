package org.chordal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.chordal.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Decompose, solve with CSDP, recover, and check with a tool that shares no code with Chordal. */
class RoundTripTest {
  @TempDir Path folder;

  static Stream<Arguments> publicProblems() {
    return Stream.of(
            "mcp100", "mcp124-1", "mcp250-1", "band_n500_m10_w3", "control1", "truss4", "theta1")
        .flatMap(
            name ->
                Stream.of("clique-graph", "clique-tree").map(merge -> Arguments.of(name, merge)));
  }

  static Stream<Arguments> cases() throws IOException {
    return Files.readAllLines(Run.testCase("arrow").resolveSibling("expected.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t"))
        .filter(row -> !row[1].equals("refused"))
        .flatMap(
            row ->
                Stream.of("none", "clique-graph", "clique-tree")
                    .map(merge -> Arguments.of(row[0], merge, row[1])));
  }

  @ParameterizedTest
  @MethodSource("publicProblems")
  void publicProblemsKeepTheirOptimum(String name, String merge) throws IOException {
    check(
        Needs.data("problems/" + name + ".dat-s"),
        merge,
        Run.expected(Needs.data("problems/expected.tsv"), name));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void casesKeepTheirOptimum(String name, String merge, String optimum) throws IOException {
    check(Run.testCase(name), merge, optimum);
  }

  @ParameterizedTest
  @CsvSource({"infp1,primal-infeasible", "infd1,dual-infeasible"})
  void aProofOfInfeasibilityIsAResult(String name, String status) throws IOException {
    Path problem = Needs.data("problems/" + name + ".dat-s");
    splitAndSolve(problem, "clique-graph");
    assertThat(recover(problem).succeeds().out()).startsWith(status);
  }

  @Test
  void aSolutionOfAnotherProblemOfTheSameShapeIsRefused() throws IOException {
    Path other =
        Files.writeString(
            folder.resolve("other.dat-s"),
            Files.readString(Run.testCase("four-cycle")).replace("-0.25", "0.75"));
    splitAndSolve(other, "none");
    Run.chordal(
            "decompose",
            Run.testCase("four-cycle"),
            "-o",
            folder.resolve("split.dat-s"),
            "--merge",
            "none")
        .succeeds();
    recover(Run.testCase("four-cycle")).isRefused("split.sol", "another problem");
    assertThat(folder.resolve("whole.sol")).doesNotExist();
  }

  private void check(Path problem, String merge, String optimum) throws IOException {
    String checker = Needs.tool("check-solution");
    splitAndSolve(problem, merge);
    assertThat(recover(problem).succeeds().out()).startsWith("optimal");
    Run.program(folder, checker, problem, "whole.sol", "--optimum=" + optimum).succeeds();
  }

  private void splitAndSolve(Path problem, String merge) throws IOException {
    String csdp = Needs.program("csdp");
    Run.chordal("decompose", problem, "-o", folder.resolve("split.dat-s"), "--merge", merge)
        .succeeds();
    Run.program(folder, csdp, "split.dat-s", "split.sol");
  }

  private Run recover(Path problem) {
    return Run.chordal(
        "recover",
        problem,
        "--map",
        folder.resolve("split.dat-s.map.json"),
        "--solution",
        folder.resolve("split.sol"),
        "-o",
        folder.resolve("whole.sol"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theEmbeddedSolverNeedsNothingInstalled(String name, String merge, double optimum)
      throws IOException {
    JsonNode result = Run.chordal("solve", Run.testCase(name), "--merge", merge, "--json").json();
    assertThat(result.get("status").asText()).isEqualTo("optimal");
    assertThat(result.get("objective").asDouble()).isCloseTo(optimum, within(1e-6 * optimum));
    assertThat(result.get("largestError").asDouble()).isLessThanOrEqualTo(1e-7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"embedded", "csdp", "sdpa", "dsdp"})
  void solveWritesASolutionThatPassesTheCheck(String solver) throws IOException {
    if (!solver.equals("embedded")) {
      Needs.program(solver.equals("dsdp") ? "dsdp5" : solver);
    }
    Path problem = Needs.data("problems/mcp250-1.dat-s");
    Run.chordal("solve", problem, "--solver", solver, "-o", folder.resolve("whole.sol")).succeeds();
    Run.program(folder, Needs.tool("check-solution"), problem, "whole.sol", "--optimum=317.26434")
        .succeeds();
  }

  @Test
  void aMissedToleranceHasStatusOne() {
    Run run = Run.chordal("solve", Run.testCase("four-cycle"), "--tolerance", "1e-30");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("inaccurate");
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "auto"})
  void aBipartiteCutHasAFactorOfRankOne(String merge) throws IOException {
    Path problem = Run.testCase("singular-separators");
    Run.chordal(
            "solve",
            problem,
            "--merge",
            merge,
            "--complete",
            "min-rank",
            "-o",
            folder.resolve("whole.sol"),
            "--factor",
            folder.resolve("v.mtx"),
            "--rank-tolerance",
            "1e-4")
        .succeeds();
    List<String> lines = Files.readAllLines(folder.resolve("v.mtx"));
    assertThat(lines.get(1)).isEqualTo("24 1");
    assertThat(Double.parseDouble(lines.get(2)) * Double.parseDouble(lines.get(3)))
        .isCloseTo(-1, within(1e-5));
    Run.program(folder, Needs.tool("check-solution"), problem, "whole.sol", "--optimum=34")
        .succeeds();
  }
}
