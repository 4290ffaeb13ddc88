package org.chordal.io;

import java.util.Locale;

/** What it means when a file gives one position more than once. */
public enum Duplicates {
  /** It is a fault, since solvers disagree on its meaning. */
  REFUSE,
  /** The values add up. */
  SUM,
  /** The last value counts. */
  LAST;

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
