package org.chordal.io;

import java.util.function.Consumer;

/** The immutable settings of reading a file. */
public final class ReadOptions {
  private final Consumer<String> warnings;

  private ReadOptions(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** Ignores warnings. */
  public static ReadOptions defaults() {
    return new ReadOptions(warning -> {});
  }

  /** Reports what is odd in a file but has one clear meaning. */
  public ReadOptions withWarnings(Consumer<String> warnings) {
    return new ReadOptions(warnings);
  }

  /** Where warnings go. */
  public Consumer<String> warnings() {
    return warnings;
  }
}
