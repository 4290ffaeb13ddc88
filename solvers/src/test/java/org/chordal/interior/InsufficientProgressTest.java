package org.chordal.interior;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InsufficientProgressTest {
  private static final int STEPS = 200;

  @ParameterizedTest
  @CsvSource({
    "10, 0.85, 200",
    "10, 0.95, 8",
    "10, 1, 8",
    "160000, 0.95, 200",
    "160000, 0.99, 20",
    "160000, 1, 20"
  })
  void manyConesMayBeSlowButNotStuck(int degree, double rate, int stepsTaken) {
    InsufficientProgress stall = new InsufficientProgress(degree);
    int step = 0;
    while (step < STEPS && !stall.isReachedAt(Math.pow(rate, step), 0)) {
      step++;
    }
    assertThat(step).isEqualTo(stepsTaken);
  }

  @ParameterizedTest
  @CsvSource({"0.5, 16", "0.75, 32", "0.875, 64"})
  void aLongStepCountsOnlyForWhatWasCutOff(double length, int stepsTaken) {
    InsufficientProgress stall = new InsufficientProgress(10);
    int step = 0;
    while (step < STEPS && !stall.isReachedAt(1, length)) {
      step++;
    }
    assertThat(step).isEqualTo(stepsTaken);
  }
}
