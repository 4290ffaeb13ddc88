package org.chordal.io.sdpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.chordal.io.FormatException;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SdpaFormatTest {
  private static final String CLEAN =
      "2\n2\n2 -1\n1 0.5\n0 1 1 2 -3\n1 1 1 1 1\n2 1 2 2 1.5\n2 2 1 1 1\n";

  @TempDir Path folder;

  private Problem read(byte[] content) throws IOException {
    return SdpaFormat.read(Files.write(folder.resolve("p.dat-s"), content));
  }

  private Problem read(String text) throws IOException {
    return read(text.getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void theConstantIsMinusTheFirstMatrix() throws IOException {
    assertThat(read(CLEAN))
        .isEqualTo(
            Problem.builder(1, 0.5)
                .constraint(
                    Block.builder(Cone.psd(2))
                        .add(Block.CONSTANT, 0, 1, 3)
                        .add(0, 0, 1)
                        .add(1, 1, 1.5)
                        .build())
                .constraint(Block.builder(Cone.nonnegative(1)).add(1, 0, 1).build())
                .build());
  }

  @Test
  void everyDoubleRoundTripsExactly() throws IOException {
    SplittableRandom random = new SplittableRandom(11);
    double[] values =
        DoubleStream.concat(
                random.longs(20_000).mapToDouble(Double::longBitsToDouble).filter(Double::isFinite),
                random.ints(20_000).mapToDouble(i -> i / Math.pow(10, i & 15)))
            .toArray();
    Block.Builder block = Block.builder(Cone.psd(1_000_000));
    for (int i = 0; i <= values.length; i++) {
      block.add(
          i - 1,
          random.nextInt(1_000_000),
          random.nextInt(1_000_000),
          i == 0 || values[i - 1] == 0 ? 1 : values[i - 1]);
    }
    Problem problem = Problem.builder(values).integers(3, 7).constraint(block.build()).build();
    SdpaFormat.write(problem, folder.resolve("out"));
    assertThat(SdpaFormat.read(folder.resolve("out"))).isEqualTo(problem);
  }

  @Test
  void ordinaryVariationsGiveTheCleanResult() throws IOException {
    Problem clean = read(CLEAN);
    for (String text :
        List.of(
            "\uFEFF" + CLEAN,
            CLEAN.replace("\n", "\r\n"),
            CLEAN.replace("\n", "\r"),
            CLEAN.replace(' ', '\t'),
            CLEAN.replace("\n", "\n\n"),
            CLEAN.strip(),
            CLEAN.replace("1.5", "+0.15D+01"),
            CLEAN.replace("1 0.5", "{1,\n 0.5}"),
            CLEAN.replace("2 -1", "2 -1= sizes"),
            CLEAN.replace("-3", "-3 * note\n\"note"),
            CLEAN.replace("0 1 1 2", "0 1 2 1"),
            CLEAN + "0 1 2 1 -3\n")) {
      assertThat(read(text)).as(text).isEqualTo(clean);
    }
    for (String charset :
        List.of("UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252")) {
      assertThat(read(("\"caf\u00e9\n" + CLEAN).getBytes(charset))).as(charset).isEqualTo(clean);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1.5       | NaN            | line 7: the value must be a finite number, not 'NaN'
      1.5       | 1e999          | line 7: the value must be a finite number
      1.5       | 1,5            | decimal comma
      1.5       | ''             | line 7: the value is missing
      2 1 2 2   | 3 1 2 2        | line 7: the matrix number must be from 0 to 2
      2 1 2 2   | 2 1 2.5 2      | line 7: the row must be a whole number
      2 1 2 2   | 1 1 1 1        | lines 6 and 7
      2 -1      | 2000000000 -1  | line 3: a block size must be from
      1 0.5     | 1              | more than 2 objective coefficients
      """)
  void faultsNameTheirLineAndCause(String good, String bad, String message) {
    assertThatThrownBy(() -> read(CLEAN.replace(good, bad)))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining("p.dat-s")
        .hasMessageContaining(message);
  }
}
