package org.chordal.io.internal;

/** How those messages of a reader begin on which the command line acts. */
public final class Remarks {
  public static final String FEW_DIGITS = "SDPA printed only";

  private Remarks() {}
}
