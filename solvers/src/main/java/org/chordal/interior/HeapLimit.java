package org.chordal.interior;

import java.util.Locale;
import org.chordal.failure.TooLargeException;

/** Refuses work that would not fit in the heap, before any of it is done. */
final class HeapLimit {
  private static final double GIBIBYTE = 1 << 30;

  private HeapLimit() {}

  static void requireRoom(double doubles) {
    double needed = Double.BYTES * doubles;
    double heap = Runtime.getRuntime().maxMemory();
    if (needed > heap) {
      throw new TooLargeException(
          String.format(
              Locale.ROOT,
              "solving this needs about %.2f GiB, but the Java heap has %.2f GiB; raise it with -Xmx (in JAVA_OPTS on the command line), or split the problem",
              needed / GIBIBYTE,
              heap / GIBIBYTE));
    }
  }
}
