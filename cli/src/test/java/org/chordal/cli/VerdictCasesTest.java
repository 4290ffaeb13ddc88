package org.chordal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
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

/** Small problems of the kinds on which solvers give a wrong verdict, or none, and odd files. */
class VerdictCasesTest {
  private static final Path CASES = Path.of("src/test/resources/cases/verdicts").toAbsolutePath();
  private static final String OR_NONE = " or no verdict";

  @TempDir Path folder;

  static Stream<Arguments> cases() throws IOException {
    return Stream.of(
            casesIn(CASES),
            casesIn(CASES.resolveSibling("files")),
            casesIn(CASES.resolveSibling("cones")))
        .flatMap(cases -> cases);
  }

  private static Stream<Arguments> casesIn(Path folder) throws IOException {
    return Files.readAllLines(folder.resolve("expected.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t"))
        .map(row -> Arguments.of(folder.resolve(row[0]).toString(), row[1], row[2]));
  }

  private static JsonNode solve(String file, String options) throws IOException {
    Stream.of("csdp", "sdpa", "dsdp")
        .filter(options::contains)
        .map(name -> name.replace("dsdp", "dsdp5"))
        .forEach(Needs::program);
    Run run =
        Run.chordal(
            Stream.concat(
                    Stream.of("solve", CASES.resolve(file), "--json"),
                    Stream.of(options.split(" ")).filter(word -> !word.isEmpty()))
                .toArray());
    return new ObjectMapper().readTree(run.out());
  }

  private static void assertVerdict(JsonNode said, String expected) {
    String status = said.get("status").asText();
    String truth = expected.replace(OR_NONE, "");
    if (!status.equals("optimal")) {
      assertThat(said.get("message").asText()).isNotEmpty();
    }
    if (expected.endsWith(OR_NONE) && List.of("inaccurate", "failed").contains(status)) {
      return;
    }
    assertThat(status).as("%s", said).isEqualTo(truth.endsWith("infeasible") ? truth : "optimal");
    if (status.equals("optimal")) {
      double value = Double.parseDouble(truth);
      assertThat(said.get("objective").asDouble())
          .isCloseTo(value, within(1e-5 * (1 + Math.abs(value))));
      assertThat(said.get("dualObjective").asDouble())
          .isCloseTo(value, within(1e-5 * (1 + Math.abs(value))));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theVerdictIsRight(String file, String options, String expected) throws IOException {
    assertVerdict(solve(file, options), expected);
    assertVerdict(solve(file, options + " --merge none"), expected);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void withoutPresolveNoVerdictIsWrong(String file, String options, String expected)
      throws IOException {
    assertVerdict(solve(file, options + " --no-presolve"), expected.replace(OR_NONE, "") + OR_NONE);
  }

  @Test
  void theSummarySaysWhatWasScaledUnlessThatIsOff() {
    Path file = CASES.resolve("large-constants.dat-s");
    assertThat(Run.chordal("solve", file).succeeds().out())
        .contains("scaled rows by", "dual objective");
    assertThat(Run.chordal("solve", file, "--no-presolve").out()).doesNotContain("scaled rows by");
  }

  @ParameterizedTest
  @CsvSource({
    "large-constants.dat-s,optimal: objective 8",
    "block-scales.dat-s,optimal: objective 14",
    "inconsistent-equations.cbf,primal-infeasible"
  })
  void anotherSolverGainsThroughDecompose(String name, String said) throws IOException {
    Path split = folder.resolve("split.dat-s");
    Run.chordal("decompose", CASES.resolve(name), "-o", split).succeeds();
    Run.program(folder, Needs.program("csdp"), split, "split.sol");
    Run recovered =
        Run.chordal(
            "recover",
            CASES.resolve(name),
            "--map",
            split + ".map.json",
            "--solution",
            folder.resolve("split.sol"),
            "-o",
            folder.resolve("whole.json"));
    assertThat(recovered.succeeds().out()).startsWith(said);
  }
}
