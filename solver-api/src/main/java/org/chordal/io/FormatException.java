package org.chordal.io;

import java.io.IOException;
import java.nio.file.Path;

/** A file is not what its format requires. The message gives the file, the line and the cause. */
public final class FormatException extends IOException {
  private static final long serialVersionUID = 1;

  /** A fault at a line, counted from 1. */
  public FormatException(Path file, long line, String cause) {
    super(file + ", line " + line + ": " + cause);
  }

  /** A fault of the file as a whole. */
  public FormatException(Path file, String cause) {
    super(file + ": " + cause);
  }
}
