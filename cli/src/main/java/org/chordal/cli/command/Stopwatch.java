package org.chordal.cli.command;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The seconds that each stage of a command took. */
final class Stopwatch {
  private final Map<String, Double> totals = new LinkedHashMap<>();
  private long since = System.nanoTime();

  /** These stages are listed even if they are never reached. */
  Stopwatch(String... stages) {
    Stream.of(stages).forEach(stage -> totals.put(stage, 0.0));
  }

  /** Leaves the time since the last call out of every stage. */
  void restart() {
    since = System.nanoTime();
  }

  /** Adds the time since the last call to a stage. */
  void lap(String stage) {
    long now = System.nanoTime();
    totals.merge(stage, (now - since) / 1e9, Double::sum);
    since = now;
  }

  void move(double seconds, String from, String to) {
    totals.merge(from, -seconds, Double::sum);
    totals.merge(to, seconds, Double::sum);
  }

  static double rounded(double seconds) {
    return Math.round(1e4 * seconds) / 1e4;
  }

  Map<String, Double> seconds() {
    Map<String, Double> seconds = new LinkedHashMap<>();
    totals.forEach((stage, total) -> seconds.put(stage, rounded(total)));
    return seconds;
  }
}
