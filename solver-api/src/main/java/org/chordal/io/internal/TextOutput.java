package org.chordal.io.internal;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import org.chordal.internal.concurrent.Interruption;

/** Writes ASCII fields parted by blanks. Numbers get the fewest digits that read back exactly. */
public final class TextOutput {
  private static final int LONGEST_NUMBER = 32;

  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];
  private int filled;
  private boolean atLineStart = true;

  public TextOutput(OutputStream out) {
    this.out = out;
  }

  public TextOutput field(long number) throws IOException {
    startField();
    if (number < 0) {
      buffer[filled++] = '-';
    }
    long rest = Math.abs(number);
    int length = 1;
    for (long bound = 10; bound <= rest; bound *= 10) {
      length++;
    }
    for (int i = length - 1; i >= 0; i--) {
      buffer[filled + i] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    filled += length;
    return this;
  }

  public TextOutput field(double number) throws IOException {
    return number == Math.rint(number) && Math.abs(number) < 1e15
        ? field((long) number)
        : field(NumberOutput.toString(number, true));
  }

  public TextOutput field(String text) throws IOException {
    startField();
    for (int i = 0; i < text.length(); i++) {
      if (filled == buffer.length) {
        flush();
      }
      buffer[filled++] = (byte) text.charAt(i);
    }
    return this;
  }

  private void startField() throws IOException {
    if (buffer.length - filled < LONGEST_NUMBER) {
      flush();
    }
    if (!atLineStart) {
      buffer[filled++] = ' ';
    }
    atLineStart = false;
  }

  public TextOutput endLine() throws IOException {
    if (filled == buffer.length) {
      flush();
    }
    buffer[filled++] = '\n';
    atLineStart = true;
    return this;
  }

  public void flush() throws IOException {
    Interruption.check();
    out.write(buffer, 0, filled);
    filled = 0;
  }
}
