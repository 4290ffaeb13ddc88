package org.chordal.io.matrixmarket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chordal.pattern.SparsityPattern;
import org.chordal.testing.Graphs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatrixMarketFormatTest {
  private static final String REAL =
      "%%MatrixMarket matrix coordinate real general\n% note\n3 3 3\n1 2 0.5\n3 2 -1\n1 3 0\n";

  @TempDir Path folder;

  private SparsityPattern read(String text) throws IOException {
    return MatrixMarketFormat.readPattern(Files.writeString(folder.resolve("m.mtx"), text));
  }

  @Test
  void valuesAndPatternsAgree() throws IOException {
    assertThat(read(REAL)).isEqualTo(Graphs.band(3, 1));
    assertThat(read("%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2"))
        .isEqualTo(Graphs.band(3, 1));
  }

  @Test
  void countsMustMatch() {
    assertThatThrownBy(() -> read(REAL.replace("3 3 3", "3 3 4")))
        .hasMessageContaining("after 3 of its 4 entries");
    assertThatThrownBy(() -> read(REAL.replace("3 3 3", "3 3 2"))).hasMessageContaining("line 6");
    assertThatThrownBy(() -> read(REAL.replace("3 3 3", "3 4 3"))).hasMessageContaining("square");
  }
}
