package org.chordal.io;

import java.util.function.Consumer;

/** The immutable settings of reading a file. */
public final class ReadOptions {
  private final Duplicates duplicates;
  private final Consumer<String> warnings;

  private ReadOptions(Duplicates duplicates, Consumer<String> warnings) {
    this.duplicates = duplicates;
    this.warnings = warnings;
  }

  /** Refuses duplicates, and ignores warnings. */
  public static ReadOptions defaults() {
    return new ReadOptions(Duplicates.REFUSE, warning -> {});
  }

  /** Says what a repeated position means. An entry and its equal mirror image always count once. */
  public ReadOptions withDuplicates(Duplicates duplicates) {
    return new ReadOptions(duplicates, warnings);
  }

  /** Reports what is odd in a file but has one clear meaning. */
  public ReadOptions withWarnings(Consumer<String> warnings) {
    return new ReadOptions(duplicates, warnings);
  }

  /** What a repeated position means. */
  public Duplicates duplicates() {
    return duplicates;
  }

  /** Where warnings go. */
  public Consumer<String> warnings() {
    return warnings;
  }
}
