package org.chordal.benchmarks.planted;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.chordal.benchmarks.planted.Outcome.Grade;
import org.chordal.benchmarks.planted.PlantedSuite.Tally;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlantedRunTest {
  /** Blocks this small are left whole by default, so the other routes get their own seeds. */
  @ParameterizedTest
  @CsvSource({
    "EMBEDDED,2000,0",
    "SPLIT,500,2000",
    "NO_PRESOLVE,500,2500",
    "BURER_MONTEIRO,300,3000"
  })
  void noAnswerIsWrongAndFewAreMissing(Route route, int count, long first) {
    Queue<String> lines = new ConcurrentLinkedQueue<>();
    Tally tally =
        PlantedSuite.run(
            route,
            count,
            first,
            outcome -> {
              if (outcome.grade() != Grade.RIGHT) {
                lines.add(outcome.toString());
              }
            });
    assertThat(tally.passes(route))
        .withFailMessage("%s%n%s", tally, String.join("\n", lines))
        .isTrue();
  }
}
