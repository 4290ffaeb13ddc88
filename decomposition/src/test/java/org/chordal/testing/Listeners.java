package org.chordal.testing;

import java.util.function.Consumer;
import org.chordal.progress.ProgressListener;

/** Listeners for tests. */
public final class Listeners {
  private Listeners() {}

  /** Passes on each line of the log, and ignores the progress. */
  public static ProgressListener loggingTo(Consumer<String> lines) {
    return new ProgressListener() {
      @Override
      public void progress(String stage, double fraction) {}

      @Override
      public void log(String line) {
        lines.accept(line);
      }
    };
  }
}
