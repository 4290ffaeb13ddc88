package org.chordal.picture;

import static org.assertj.core.api.Assertions.assertThat;

import org.chordal.pattern.SparsityPattern;
import org.chordal.testing.Graphs;
import org.chordal.tree.CliqueTree;
import org.junit.jupiter.api.Test;

class PicturesTest {
  private static final CliqueTree TREE =
      CliqueTree.of(4, new int[][] {{0, 1, 3}, {1, 2, 3}}, new int[] {1, -1});

  @Test
  void aTreeReadsFromItsRoot() {
    assertThat(Pictures.text(TREE)).isEqualTo("1: {1 2 3}\n  0: {0 | 1 3}\n");
    assertThat(Pictures.dot(TREE)).contains("0 [label=\"0: {0 | 1 3}\"];", "1 -- 0;");
  }

  @Test
  void entriesAreDrawnOverTheFill() {
    SparsityPattern cycle = SparsityPattern.of(4, new int[] {0, 1, 2, 3}, new int[] {1, 2, 3, 0});
    assertThat(Pictures.svg(cycle, TREE))
        .containsSubsequence("M0 1h4v1h-4z", "M0 1h3v1h-3z", "M120.0 120.0h360.0");
  }

  @Test
  void aHugePatternIsBinned() {
    SparsityPattern band = Graphs.band(100_000, 3);
    assertThat(Pictures.svg(band, CliqueTree.of(band)))
        .contains("417 rows a cell")
        .hasSizeLessThan(50_000);
  }
}
