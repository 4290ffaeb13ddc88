package org.chordal.progress;

/** Hears from long work. Calls may come from worker threads, but never two at once. */
@FunctionalInterface
public interface ProgressListener {
  /** A stage of the work has got this far, from 0 to 1. */
  void progress(String stage, double fraction);

  /** A line for a log, such as one iteration of a solver. */
  default void log(String line) {}

  /** Ignores everything. */
  static ProgressListener silent() {
    return (stage, fraction) -> {};
  }
}
