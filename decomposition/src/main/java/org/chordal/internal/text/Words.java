package org.chordal.internal.text;

import java.util.Locale;

/** Phrases that summaries share. */
public final class Words {
  private Words() {}

  /** Such as "1 clique" or "1,200 cliques". */
  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** An error to two digits. */
  public static String error(double error) {
    return Double.isFinite(error) ? String.format(Locale.ROOT, "%.1e", error) : "beyond measure";
  }
}
