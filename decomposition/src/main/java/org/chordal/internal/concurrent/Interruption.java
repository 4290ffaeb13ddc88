package org.chordal.internal.concurrent;

import java.util.concurrent.CancellationException;

/** The one way in which long work stops early. */
public final class Interruption {
  private Interruption() {}

  /** Throws {@link CancellationException} if this thread was interrupted; the flag stays set. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }

  /** Checks on one step in 1,024, for loops whose steps are short. */
  public static void check(int step) {
    if ((step & 1023) == 0) {
      check();
    }
  }
}
