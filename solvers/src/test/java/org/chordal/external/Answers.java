package org.chordal.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chordal.model.Solution;
import org.chordal.model.Status;

/** Compares solutions with a table of expected values and statuses. */
public final class Answers {
  private Answers() {}

  public static void assertExpected(Solution solution, Path table, String name) throws IOException {
    String expected =
        Files.readAllLines(table).stream()
            .map(line -> line.split("\t"))
            .filter(row -> row[0].equals(name))
            .findFirst()
            .orElseThrow()[1];
    if (expected.endsWith("infeasible")) {
      assertThat(solution.status()).as("%s", solution).hasToString(expected);
    } else {
      assertOptimum(solution, Double.parseDouble(expected));
    }
  }

  public static void assertOptimum(Solution solution, double optimum) {
    assertThat(solution.status()).as("%s", solution).isEqualTo(Status.OPTIMAL);
    assertThat(solution.errors().largest()).isLessThan(1e-5);
    assertThat(solution.objective()).isCloseTo(optimum, within(1e-5 * (1 + Math.abs(optimum))));
  }
}
