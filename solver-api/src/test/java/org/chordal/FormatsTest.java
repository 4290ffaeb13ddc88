package org.chordal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.chordal.io.Duplicates;
import org.chordal.io.FormatException;
import org.chordal.io.ReadOptions;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.model.Sense;
import org.chordal.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
  /** Written by hand from the specification: every keyword, a free row, and both triangles. */
  private static final String CBF =
      """
      # comment
      VER
      3
      POWCONES
      1 2
      2
      1.0
      3.0
      OBJSENSE
      MAX
      PSDVAR
      1
      2
      VAR
      3 2
      F 2
      L- 1
      INT
      1
      1
      PSDCON
      1
      3
      CON
      8 4
      F 1
      L- 1
      EXP 3
      @0:POW 3
      OBJFCOORD
      1
      0 1 0 1.5
      OBJACOORD
      1
      2 2.5
      OBJBCOORD
      7
      FCOORD
      2
      0 0 0 0 9
      1 0 0 1 4
      ACOORD
      2
      1 0 5
      4 1 6
      BCOORD
      1
      7 8
      HCOORD
      1
      0 1 2 0 3
      DCOORD
      1
      0 1 1 2
      """;

  private static final String MOF =
      """
      {"constraints": [
        {"set": {"type": "LessThan", "upper": 4}, "function": {"type": "Variable", "name": "b"}},
        {"function": {"variables": ["a", "b", "b"], "type": "VectorOfVariables"},
         "set": {"type": "ExponentialCone"}},
        {"function": {"type": "VectorAffineFunction", "constants": [1, 2, 3, 4, 5, 6, 7, 8, 9], "terms": []},
         "set": {"type": "HermitianPositiveSemidefiniteConeTriangle", "side_dimension": 3}},
        {"function": {"type": "VectorOfVariables", "variables": ["a", "a", "b", "b"]},
         "set": {"type": "PositiveSemidefiniteConeSquare", "side_dimension": 2}},
        {"function": {"type": "VectorAffineFunction", "constants": [0, 0, 0], "terms": [
           {"output_index": 2, "scalar_term": {"variable": "a", "coefficient": 1.4142135623730951}}]},
         "set": {"type": "Scaled", "set": {"type": "PositiveSemidefiniteConeTriangle", "side_dimension": 2}}}],
       "objective": {"sense": "max", "function": {"type": "Variable", "name": "a"}},
       "variables": [{"name": "a"}, {"name": "b"}], "version": {"major": 1, "minor": 7}}
      """;

  private static final String SPARSE =
      "2\n2\n2 -1\n1 0.5\n0 1 1 2 -3\n1 1 1 1 1\n2 1 2 2 1.5\n2 2 1 1 1\n";
  private static final String DENSE =
      "2\n2\n2 -1\n{1, 0.5}\n{{0,-3},{-3,0}} {0}\n{{1,0},{0,0}} {0}\n{{0,0},{0,1.5}} {1}\n";

  @TempDir Path folder;

  private Problem read(String text) throws IOException {
    return ProblemFiles.read(Files.writeString(folder.resolve("unnamed"), text));
  }

  private Problem through(Problem problem, String name) throws IOException {
    ProblemFiles.write(problem, folder.resolve(name));
    return ProblemFiles.read(folder.resolve(name));
  }

  @Test
  void cbfMeansWhatItsSpecificationSays() throws IOException {
    Problem expected =
        Problem.builder(0, 0, 2.5)
            .sense(Sense.MAXIMIZE)
            .objectiveConstant(7)
            .integers(1)
            .constraint(Block.builder(Cone.nonnegative(1)).add(0, 0, -5).build())
            .constraint(Block.builder(Cone.exponential()).add(1, 2, 6).build())
            .constraint(Block.builder(Cone.power(3, 1, 3)).add(Block.CONSTANT, 2, 8).build())
            .constraint(
                Block.builder(Cone.psd(3)).add(1, 0, 2, 3).add(Block.CONSTANT, 1, 2).build())
            .constraint(Block.builder(Cone.nonnegative(1)).add(2, 0, -1).build())
            .matrixVariable(
                Block.builder(Cone.psd(2)).add(Block.CONSTANT, 0, 1, 1.5).add(0, 0, 1, -4).build())
            .build();
    assertThat(read(CBF)).isEqualTo(expected);
    Problem again = through(expected, "p.cbf");
    assertThat(again.constraints()).containsExactlyInAnyOrderElementsOf(expected.constraints());
    assertThat(again.matrixVariables()).isEqualTo(expected.matrixVariables());
    assertThat(Files.readAllLines(folder.resolve("p.cbf")))
        .containsSubsequence(
            "VER",
            "POWCONES",
            "OBJSENSE",
            "PSDVAR",
            "VAR",
            "INT",
            "PSDCON",
            "CON",
            "OBJFCOORD",
            "OBJACOORD",
            "OBJBCOORD",
            "FCOORD",
            "0 0 1 0 -4",
            "ACOORD",
            "BCOORD",
            "HCOORD",
            "0 1 2 0 3",
            "DCOORD");
  }

  @Test
  void mathOptFormatMeansWhatItsSchemaSays() throws IOException {
    int constant = Block.CONSTANT;
    Problem expected =
        Problem.builder(1, 0)
            .sense(Sense.MAXIMIZE)
            .constraint(
                Block.builder(Cone.nonnegative(1)).add(1, 0, -1).add(constant, 0, 4).build())
            .constraint(
                Block.builder(Cone.exponential()).add(1, 0, 1).add(1, 1, 1).add(0, 2, 1).build())
            .constraint(
                Block.builder(Cone.hermitian(3))
                    .addComplex(constant, 0, 0, 1, 0)
                    .addComplex(constant, 0, 1, 2, 7)
                    .addComplex(constant, 1, 1, 3, 0)
                    .addComplex(constant, 0, 2, 4, 8)
                    .addComplex(constant, 1, 2, 5, 9)
                    .addComplex(constant, 2, 2, 6, 0)
                    .build())
            .constraint(
                Block.builder(Cone.psd(2)).add(0, 0, 1).add(1, 0, 1, 1).add(1, 1, 1).build())
            .constraint(Block.builder(Cone.zero(1)).add(0, 0, -1).add(1, 0, 1).build())
            .constraint(Block.builder(Cone.psd(2)).add(0, 0, 1, 1).build())
            .build();
    assertThat(read(MOF)).isEqualTo(expected);
    assertThat(through(expected, "p.mof.json")).isEqualTo(expected);
  }

  @Test
  void whatIsWrittenValidatesAgainstTheSchema() throws IOException {
    ObjectNode schema =
        (ObjectNode)
            new ObjectMapper()
                .readTree(Needs.data("formats/mathoptformat/mof.1.9.schema.json").toFile());
    schema.remove(List.of("$schema", "$id"));
    JsonSchema validator =
        JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(schema);
    for (String text : List.of(CBF, MOF, SPARSE)) {
      through(read(text), "p.mof.json");
      assertThat(
              validator.validate(
                  new ObjectMapper().readTree(folder.resolve("p.mof.json").toFile())))
          .isEmpty();
    }
    assertThat(validator.validate(new ObjectMapper().readTree(MOF.replace("LessThan", "Less"))))
        .isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"p.dat-s", "P.DAT", "p.dat-s.gz", "p.CBF.gz", "p.mof.json.gz"})
  void namesChooseTheFormatAndContentIsEnoughToReadIt(String name) throws IOException {
    assertThat(read(DENSE)).isEqualTo(read(SPARSE));
    assertThat(through(read(SPARSE), name).constraints())
        .containsExactlyInAnyOrderElementsOf(read(SPARSE).constraints());
    assertThat(ProblemFiles.read(Files.copy(folder.resolve(name), folder.resolve("copy"))))
        .isEqualTo(ProblemFiles.read(folder.resolve(name)));
  }

  @Test
  void duplicatesMeanWhatTheCallerSays() throws IOException {
    Path file =
        Files.writeString(folder.resolve("twice.dat-s"), SPARSE + "1 1 1 1 4\n0 1 2 1 -3\n");
    List<String> warnings = new ArrayList<>();
    assertThat(
            ProblemFiles.read(
                file,
                ReadOptions.defaults().withDuplicates(Duplicates.SUM).withWarnings(warnings::add)))
        .isEqualTo(read(SPARSE.replace("1 1 1 1 1", "1 1 1 1 5")));
    assertThat(ProblemFiles.read(file, ReadOptions.defaults().withDuplicates(Duplicates.LAST)))
        .isEqualTo(read(SPARSE.replace("1 1 1 1 1", "1 1 1 1 4")));
    assertThat(warnings).singleElement().asString().contains("lines 5 and 10");
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of(
            CBF.replace("INT\n", "PSDVARRANK1\n"),
            "line 18: the keyword 'PSDVARRANK1' is not supported"),
        Arguments.of(CBF.replace("EXP 3", "ONENORM 3"), "the cone 'ONENORM' is not supported"),
        Arguments.of(CBF.replace("L- 1\nEXP 3", "SVECPSD 4"), "the size of a triangle, not 4"),
        Arguments.of("BZh91AY&SY", "bzip2 data, and only gzip is read; unpack it with bunzip2"),
        Arguments.of("PK\3\4", "zip data"),
        Arguments.of("MATLAB 7.3 MAT-file, Platform", "version 7.3, which is HDF5; load it"),
        Arguments.of(CBF.replace("ACOORD\n2", "ACOORD\n3"), "ACOORD ends after 2 of its 3 entries"),
        Arguments.of(CBF.replace("ACOORD\n2", "ACOORD\n1"), "more entries than it announces"),
        Arguments.of(CBF.replace("8 4", "2000000000 4"), "must be from 0 to 100,000,000"),
        Arguments.of(CBF.replace("2 2.5", "2 2,5"), "decimal comma"),
        Arguments.of(
            MOF.replace("LessThan", "SOS1"),
            "line 2: at /constraints/0, the set 'SOS1' is not supported"),
        Arguments.of(
            MOF.replace("{\"name\": \"b\"}]", "{\"name\": \"c\"}]"),
            "the variable 'b' is not declared"),
        Arguments.of(
            MOF.replace("\"side_dimension\": 3", "\"side_dimension\": 4"),
            "has 9 rows, but its set has 16"),
        Arguments.of(MOF.substring(0, 300), "cut off"),
        Arguments.of("{\"x\":" + "[".repeat(5000), "nested deeper"),
        Arguments.of(DENSE.replace("{-3,0}", "{3,0}"), "not symmetric"),
        Arguments.of(DENSE.substring(0, 60), "the file ends"),
        Arguments.of(SPARSE.substring(0, SPARSE.length() - 3), "cut off"),
        Arguments.of(SPARSE + "*RANK1 blocks", "not supported"),
        Arguments.of(SPARSE.replace(" 1\n", " 1,25\n").replace("1.5", "1,5"), "decimal comma"),
        Arguments.of(MOF.replace("\"major\": 1", "\"major\": 2"), "version 2 is not supported"),
        Arguments.of("My problem\n" + SPARSE, "a title or comment must start with"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void faultsAreNamed(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aDamagedFileIsReadOrRefusedButNeverCrashes() throws IOException {
    SplittableRandom random = new SplittableRandom(50);
    byte[] alphabet = "0123456789 -+.eE,\n\"{}[]*#@:\0\377".getBytes(StandardCharsets.ISO_8859_1);
    through(read(SPARSE), "p.dat-s.gz");
    List<byte[]> samples =
        new ArrayList<>(
            Stream.of(CBF, MOF, SPARSE, DENSE)
                .map(text -> text.getBytes(StandardCharsets.UTF_8))
                .toList());
    samples.add(Files.readAllBytes(folder.resolve("p.dat-s.gz")));
    through(read(SPARSE), "p.mat");
    samples.add(Files.readAllBytes(folder.resolve("p.mat")));
    int refused = 0;
    for (int trial = 0; trial < 3000; trial++) {
      byte[] sample = samples.get(trial % samples.size());
      byte[] damaged =
          Arrays.copyOf(
              sample, random.nextInt(8) == 0 ? 1 + random.nextInt(sample.length) : sample.length);
      random
          .ints(1 + random.nextInt(3), 0, damaged.length)
          .forEach(at -> damaged[at] = alphabet[random.nextInt(alphabet.length)]);
      try {
        ProblemFiles.read(Files.write(folder.resolve("damaged"), damaged));
      } catch (FormatException fault) {
        assertThat(fault.getMessage()).contains("damaged").doesNotContain("\n");
        refused++;
      }
    }
    assertThat(refused).isBetween(1500, 2990);
  }

  @Test
  void integerMarksSurviveTheCommentsAroundThem() throws IOException {
    assertThat(read(SPARSE + "*INTEGER * marks\n*1 *2").integers()).containsExactly(0, 1);
    assertThat(read(SPARSE + "*INTEGER\n*1\n* 2 more to come").integers()).containsExactly(0);
  }
}
