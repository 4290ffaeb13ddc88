package org.chordal.io.internal;

/** Shows a piece of a user's file in a message: short, and without control characters. */
public final class Quoting {
  static final int LONGEST = 60;

  private Quoting() {}

  public static String of(String text) {
    return "'"
        + text.substring(0, Math.min(text.length(), LONGEST)).replaceAll("\\p{Cc}", "?")
        + (text.length() > LONGEST ? "...'" : "'");
  }
}
