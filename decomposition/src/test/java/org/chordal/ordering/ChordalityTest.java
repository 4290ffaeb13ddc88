package org.chordal.ordering;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chordal.pattern.SparsityPattern;
import org.chordal.testing.BruteForce;
import org.chordal.testing.Graphs;

class ChordalityTest {
  @Property(seed = "1", tries = 1000)
  void theWitnessProvesTheVerdict(@ForAll long seed) {
    SparsityPattern pattern = Graphs.random(seed, 24);
    Chordality verdict = Chordality.of(pattern);
    assertThat(verdict.isChordal()).isEqualTo(BruteForce.isChordal(pattern));
    if (verdict.isChordal()) {
      assertThat(BruteForce.filled(pattern, verdict.perfectEliminationOrder().orElseThrow()))
          .isEqualTo(pattern);
      assertThat(verdict.chordlessCycle()).isEmpty();
      return;
    }
    int[] cycle = verdict.chordlessCycle().orElseThrow();
    assertThat(cycle).doesNotHaveDuplicates().hasSizeGreaterThanOrEqualTo(4);
    for (int i = 0; i < cycle.length; i++) {
      for (int j = 0; j < i; j++) {
        assertThat(pattern.contains(cycle[i], cycle[j]))
            .isEqualTo(i - j == 1 || i - j == cycle.length - 1);
      }
    }
  }
}
