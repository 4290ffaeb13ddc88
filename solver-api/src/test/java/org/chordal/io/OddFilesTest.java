package org.chordal.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.chordal.ProblemFiles;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that solvers or specifications accept, and that are easy to refuse or to misread. */
class OddFilesTest {
  private static final String PLAIN = "1\n1\n2\n1\n0 1 1 2 -3\n1 1 1 1 1\n1 1 2 2 1\n";
  private static final String HEAD = "VER\n4\nOBJSENSE\nMIN\n";
  private static final double ROOT = Math.sqrt(2);

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Problem read(String text) throws IOException {
    return ProblemFiles.read(
        Files.writeString(folder.resolve("unnamed"), text),
        ReadOptions.defaults().withWarnings(warnings::add));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 (1 variable)\n1 (1 block)\n2 (1 of order 2)\n1 (1 cost)\n",
        "1 1 (mDIM nBLOCK)\n2 (2x2)\n1\n",
        "1 1 2 blocks and sizes\n1\n",
        "1 1 = m, blocks\n(2) = 1 size\n{1}\n",
        "1\n3\n2 0 0\n1\n"
      })
  void remarksAndEmptyBlocksChangeNothing(String header) throws IOException {
    assertThat(read(header + PLAIN.substring(8))).isEqualTo(read(PLAIN));
    assertThat(warnings).isEmpty();
  }

  @Test
  void aLastBlockOrVariableWithoutEntriesGetsAWarning() throws IOException {
    assertThat(read("1\n2\n2 -1\n1\n" + PLAIN.substring(8)).constraints()).hasSize(2);
    assertThat(read("2\n1\n2\n1 0\n" + PLAIN.substring(8)).variableCount()).isEqualTo(2);
    assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("cut off"));
  }

  @Test
  void thereMayBeNoVariables() throws IOException {
    assertThat(read("0\n1\n2\n\n0 1 1 1 -4\n"))
        .isEqualTo(
            Problem.builder()
                .constraint(Block.builder(Cone.psd(2)).add(Block.CONSTANT, 0, 4).build())
                .build());
  }

  @Test
  void fiveNumbersInALineAreDenseOnlyIfTheyMustBe() throws IOException {
    String ones = "1 1 1 1 1\n";

    assertThat(read("1\n1\n5\n1\n" + ones.repeat(10)).constraints().get(0).termCount())
        .isEqualTo(30);
    assertThat(read("1\n1\n-5\n1\n0 1 1 1 7\n" + ones).constraints().get(0).termCount())
        .isEqualTo(2);
  }

  @Test
  void aTriangleGoesByItsLowerColumns() throws IOException {
    Problem problem =
        read(HEAD + "VAR\n1 1\nF 1\nCON\n6 1\nSVECPSD 6\nACOORD\n2\n2 0 " + ROOT + "\n3 0 5\n");

    assertThat(problem.constraints())
        .containsExactly(Block.builder(Cone.psd(3)).add(0, 0, 2, 1).add(0, 1, 5).build());
  }

  @Test
  void aTriangleWithMatrixTermsGetsVariablesOfItsOwn() throws IOException {
    Problem problem =
        read(
            HEAD
                + "PSDVAR\n1\n2\nVAR\n1 1\nSVECPSD 1\nCON\n3 3\nSVECPSD 1\nF 1\nSVECPSD 1\nFCOORD\n1\n2 0 1 0 4\nBCOORD\n1\n0 1\n");

    assertThat(problem)
        .isEqualTo(
            Problem.builder(0, 0)
                .constraint(Block.builder(Cone.psd(1)).add(Block.CONSTANT, 0, 1).build())
                .constraint(Block.builder(Cone.zero(1)).add(1, 0, -1).build())
                .constraint(Block.builder(Cone.psd(1)).add(1, 0, 1).build())
                .constraint(Block.builder(Cone.psd(1)).add(0, 0, 1).build())
                .matrixVariable(Block.builder(Cone.psd(2)).add(0, 0, 1, 4).build())
                .build());
  }

  @Test
  void emptyConesAndLaterInstancesAreLeftOut() throws IOException {
    Problem problem =
        read(
            HEAD
                + "PSDVAR\n1\n0\nVAR\n1 4\nQ 0\nF 1\nQR 0\nSVECPSD 0\nPSDCON\n1\n0\nOBJACOORD\n1\n0 1\nCHANGE\nOBJACOORD\n1\n0 2\n");

    assertThat(problem).isEqualTo(Problem.builder(1).build());
    assertThat(warnings).singleElement().asString().contains("line 20", "first instance");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rw-------", "r--r-----", "rwxrwxrwx"})
  void aReplacedFileKeepsItsPermissions(String permissions) throws IOException {
    Assumptions.assumeTrue(
        folder.getFileSystem().supportedFileAttributeViews().contains("posix"),
        "no POSIX permissions");
    Path file = Files.writeString(folder.resolve("out.dat-s"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(permissions));

    ProblemFiles.write(read(PLAIN), file);

    assertThat(ProblemFiles.read(file)).isEqualTo(read(PLAIN));
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo(permissions);
  }
}
