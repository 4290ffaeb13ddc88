package org.chordal.io.sedumi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.chordal.ProblemFiles;
import org.chordal.io.FormatException;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

class SedumiFormatTest {
  /** One free variable, one nonnegative, cones of size 2 and 3, and a matrix of order 2. */
  private static final double[] A = {1, 2, 3, 0, 0, 0, 4, 5, 0, 6, 7};

  private static final double[] C = {0, 1, 0, 0, 0, 0, 0, 0, 1, 3, 0};
  private static final Problem MEANT =
      Problem.builder(0, 1, 0, 0, 0, 0, 0)
          .constraint(
              Block.builder(Cone.zero(1))
                  .add(Block.CONSTANT, 0, -9)
                  .add(0, 0, 1)
                  .add(1, 0, 2)
                  .add(2, 0, 3)
                  .add(6, 0, 4)
                  .build())
          .constraint(Block.builder(Cone.nonnegative(1)).add(1, 0, 1).build())
          .constraint(Block.builder(Cone.secondOrder(2)).add(2, 0, 1).add(3, 1, 1).build())
          .constraint(
              Block.builder(Cone.rotatedSecondOrder(3))
                  .add(4, 0, 1)
                  .add(5, 1, 1)
                  .add(6, 2, 1)
                  .build())
          .matrixVariable(
              Block.builder(Cone.psd(2))
                  .add(Block.CONSTANT, 0, 1, 2)
                  .add(0, 0, 5)
                  .add(0, 0, 1, 3)
                  .add(0, 1, 7)
                  .build())
          .build();

  @TempDir Path folder;
  private final Struct cones =
      Mat5.newStruct()
          .set("f", row(1))
          .set("l", row(1))
          .set("q", row(2))
          .set("r", row(3))
          .set("s", row(0, 2))
          .set("xcomplex", row());
  private final Map<String, Array> variables =
      new HashMap<>(Map.of("A", row(A), "b", row(9), "c", row(C), "K", cones));

  private static Array row(double... entries) {
    return MatWriter.dense(1, entries.length, entries);
  }

  private Path save(ByteOrder order) throws IOException {
    MatFile content =
        Mat5.newMatFile().addArray("note", Mat5.newString("other variables are skipped"));
    variables.forEach(content::addArray);
    try (var sink = Sinks.newStreamingFile(folder.resolve("unnamed").toFile()).order(order)) {
      content.writeTo(sink);
    }
    return folder.resolve("unnamed");
  }

  private Problem read() throws IOException {
    return ProblemFiles.read(save(ByteOrder.LITTLE_ENDIAN));
  }

  private void assertRefused(String cause) {
    assertThatThrownBy(this::read).isInstanceOf(FormatException.class).hasMessageContaining(cause);
  }

  @Test
  void everyArrangementMeansTheSymmetricPart() throws IOException {
    assertThat(read()).isEqualTo(MEANT);
    assertThat(ProblemFiles.read(save(ByteOrder.BIG_ENDIAN))).isEqualTo(MEANT);
    variables.put("c", MatWriter.dense(C.length, 1, C));
    variables.put("A", MatWriter.dense(A.length, 1, A));
    assertThat(read()).isEqualTo(MEANT);
    variables.put("At", variables.remove("A"));
    assertThat(read()).isEqualTo(MEANT);
  }

  @Test
  void whatIsWrittenReadsBackTheSame() throws IOException {
    ProblemFiles.write(MEANT, folder.resolve("p.mat.gz"));

    assertThat(ProblemFiles.read(folder.resolve("p.mat.gz"))).isEqualTo(MEANT);
  }

  @Test
  void complexDataIsRefusedWithWhatToDo() {
    variables.put("b", Mat5.newComplexScalar(1, 1));
    assertRefused("b is complex, and complex data is not supported; write each");
    cones.set("scomplex", row(1));
    assertRefused("K.scomplex is set");
  }

  @Test
  void sizesThatDisagreeAreNamed() {
    variables.put("b", row(1, 2));
    assertRefused("b has 2 entries, where 1 are needed");
    cones.set("s", row(3));
    assertRefused("A is 1 x 11, but K has 16 entries");
    cones.set("l", row(2e9));
    assertRefused("the limit of 100000000 rows");
    cones.set("l", row(0.5));
    assertRefused("K.l must hold whole numbers");
    variables.remove("K");
    assertRefused("no single struct K");
  }

  @Test
  void aSizeBeyondTheFileIsRefusedBeforeItIsAllocated() throws IOException {
    Path file = folder.resolve("p.mat");
    ProblemFiles.write(MEANT, file);
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.nativeOrder());
    Files.write(file, bytes.putInt(Mat5.FILE_HEADER_SIZE + 12, 2_000_000_000).array());

    assertThatThrownBy(() -> ProblemFiles.read(file))
        .hasMessageContaining("announces an array of 2000000000 bytes");
  }
}
