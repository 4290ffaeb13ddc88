package org.chordal.internal.concurrent;

import java.util.concurrent.CancellationException;

/** The one way in which long work stops early. */
public final class Interruption {
  private Interruption() {}

  /**
   * Throws {@link CancellationException} if this thread was interrupted; the flag stays set. Work
   * also ends here once its {@link Deadline} has passed.
   */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    Deadline.current().check();
  }

  /** Checks on one step in 1,024, for loops whose steps are short. */
  public static void check(int step) {
    if ((step & 1023) == 0) {
      check();
    }
  }
}
