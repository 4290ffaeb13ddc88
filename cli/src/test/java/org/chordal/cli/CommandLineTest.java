package org.chordal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.chordal.failure.TooLargeException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  @TempDir Path folder;

  @Test
  void onlyATypedFailureIsBlamedOnTheInput() {
    StringWriter err = new StringWriter();

    assertThat(Faults.report(new TooLargeException("no room"), new PrintWriter(err))).isEqualTo(2);
    assertThat(err).hasToString("chordal: no room" + System.lineSeparator());
    assertThat(Faults.report(new IllegalArgumentException("a bug"), new PrintWriter(err)))
        .isEqualTo(1);
    assertThat(err.toString()).contains("internal error", "a bug", "\tat ");
  }

  @Test
  void theAttemptsAreListed() throws IOException {
    JsonNode attempts =
        Run.chordal("solve", Run.testCase("four-cycle"), "--json", "--merge", "none")
            .json()
            .get("attempts");

    assertThat(attempts).hasSize(1);
    assertThat(attempts.get(0).get("route").asText()).isEqualTo("split");
    assertThat(attempts.get(0).get("reason").asText()).isEqualTo("converged");
    assertThat(attempts.get(0).get("iterations").asInt()).isBetween(2, 30);
    assertThat(attempts.get(0).get("seconds").asDouble()).isPositive();
  }

  @Test
  void storedZerosAreNoPartOfThePattern() throws IOException {
    JsonNode block =
        Run.chordal(
                "analyze", Run.testCase("stored-zeros"), "--merge", "none", "--json", "--cliques")
            .json()
            .at("/blocks/0");
    assertThat(block.get("cliques"))
        .extracting(JsonNode::toString)
        .containsExactlyInAnyOrder("[0,1]", "[1,2]", "[2,3]");
    assertThat(
            Stream.of(
                    "order",
                    "factorNonzeros",
                    "cliqueCount",
                    "largestClique",
                    "cubicCost",
                    "overlapEntries")
                .map(field -> block.get(field).asInt()))
        .containsExactly(4, 7, 3, 2, 24, 2);
  }

  @Test
  void theSummarySaysWhatBecameOfEachBlock() {
    assertThat(
            Run.chordal("analyze", Run.testCase("mixed-blocks"), "--merge", "none")
                .succeeds()
                .out())
        .contains(
            "block 1, PSD of order 5 -> 3 PSD cones of order up to 3, 6 overlap variables",
            "block 2, PSD of order 3: left whole, since its pattern is dense",
            "2 other blocks");
  }

  @Test
  void badInputLeavesTheOutputAsItWas() throws IOException {
    Path output = Files.writeString(folder.resolve("out.dat-s"), "precious");
    Run.chordal("decompose", Run.testCase("conflicting-duplicate"), "-o", output)
        .isRefused("lines 8 and 9");
    Run.chordal("decompose", Run.testCase("out-of-block"), "-o", output)
        .isRefused("line 8", "order 2");
    Run.chordal("decompose", folder.resolve("absent"), "-o", output)
        .isRefused("absent: no such file");
    Run.chordal("decompose", output, "-o", output).isRefused("would overwrite");
    Run.chordal("decompose", Run.testCase("arrow"), "-o", output, "--map", folder.resolve("no/map"))
        .isRefused("folder does not exist");
    Run.chordal("decompose", Run.testCase("arrow"), "-o", output, "--merge", "best")
        .isRefused("clique-graph");
    assertThat(output).hasContent("precious");
    assertThat(folder.toFile().list()).containsExactly("out.dat-s");
  }

  @Test
  void aMapOrSolutionOfAnotherProblemIsRefused() throws IOException {
    Path map = folder.resolve("map.json");
    Path solution = Files.writeString(folder.resolve("split.sol"), "1 2\n");
    Run.chordal(
            "decompose", Run.testCase("forest"), "-o", folder.resolve("split.dat-s"), "--map", map)
        .succeeds();
    Run.chordal(
            "recover",
            Run.testCase("arrow"),
            "--map",
            map,
            "--solution",
            solution,
            "-o",
            folder.resolve("whole.sol"))
        .isRefused("map.json", "another problem");
    Run.chordal(
            "recover",
            Run.testCase("forest"),
            "--map",
            map,
            "--solution",
            solution,
            "-o",
            folder.resolve("whole.sol"))
        .isRefused("split.sol", "another problem");
  }

  @Test
  void theTimeLimitHoldsBeforeTheSolverStarts() throws IOException {
    Run run = Run.chordal("solve", Run.testCase("arrow"), "--json", "--time-limit", "1e-9");
    JsonNode said = new ObjectMapper().readTree(run.out());
    assertThat(run.status()).isEqualTo(1);
    assertThat(said.get("status").asText()).isEqualTo("failed");
    assertThat(said.get("message").asText()).contains("time limit");
    assertThat(said.get("attempts")).isEmpty();
    assertThat(said.get("seconds").fieldNames())
        .toIterable()
        .contains("decompose", "solve", "recover");
  }

  @Test
  void aLostStandardOutputIsAFailure() {
    PrintWriter closed = new PrintWriter(Writer.nullWriter());
    closed.close();
    StringWriter err = new StringWriter();
    int status = Main.run(closed, new PrintWriter(err), "--version");
    new Run(status, "", err.toString()).isRefused("standard output");
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve", "decompose", "convert", "report"})
  void aFailedWriteNamesItsFile(String command) throws IOException {
    Path full = Path.of("/dev/full");
    assumeTrue(Files.exists(full), "this system has no device that is always full");
    Path output = Files.createSymbolicLink(folder.resolve("result.dat-s"), full);
    Run.chordal(command, Run.testCase("arrow"), "-o", output)
        .isRefused(output + ": writing failed");
  }

  @Test
  void helpAndVersion() {
    assertThat(Run.chordal("--help").succeeds().out())
        .contains("analyze", "decompose", "recover", "Exit status");
    assertThat(Run.chordal("recover", "--help").succeeds().out()).contains("--complete");
    assertThat(Run.chordal("--version").succeeds().out()).startsWith("chordal ");
    assertThat(Run.chordal().status()).isEqualTo(2);
  }

  @Test
  void aNamedMergeThatWouldDoHarmGetsAWarning() {
    Path example = Path.of("../examples/data/torus-max-cut.dat-s");
    assertThat(Run.chordal("analyze", example, "--merge", "none").succeeds().err())
        .contains("warning", "slower");
    Run auto = Run.chordal("analyze", example).succeeds();
    assertThat(auto.err()).isEmpty();
    assertThat(auto.out()).contains("target interior-point");
  }
}
