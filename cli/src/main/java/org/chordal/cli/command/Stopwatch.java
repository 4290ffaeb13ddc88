package org.chordal.cli.command;

import java.util.LinkedHashMap;
import java.util.Map;

/** The seconds that each stage of a command took. */
final class Stopwatch {
  private final Map<String, Long> nanos = new LinkedHashMap<>();
  private long since = System.nanoTime();

  /** Adds the time since the last call to a stage. */
  void lap(String stage) {
    long now = System.nanoTime();
    nanos.merge(stage, now - since, Long::sum);
    since = now;
  }

  Map<String, Double> seconds() {
    Map<String, Double> seconds = new LinkedHashMap<>();
    nanos.forEach((stage, total) -> seconds.put(stage, Math.round(total / 1e5) / 1e4));
    return seconds;
  }
}
