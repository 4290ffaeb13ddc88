package org.chordal.cli.command;

/** What the process exits with. */
public final class ExitStatus {
  /** Done, or proved infeasible. */
  public static final int DONE = 0;

  /** The solver failed, or the result misses the tolerance. */
  public static final int UNSOLVED = 1;

  /** Bad input or usage. */
  public static final int BAD_INPUT = 2;

  private ExitStatus() {}
}
