package org.chordal.cli.command;

import java.util.LinkedHashMap;
import java.util.Map;

/** The seconds that each stage of a command took. */
final class Stopwatch {
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private long since = System.nanoTime();

  /** Ends a stage, which began when the one before it ended. */
  void lap(String stage) {
    long now = System.nanoTime();
    seconds.put(stage, Math.round((now - since) / 1e5) / 1e4);
    since = now;
  }

  Map<String, Double> seconds() {
    return seconds;
  }
}
