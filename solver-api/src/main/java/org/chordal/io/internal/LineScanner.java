package org.chordal.io.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.io.FormatException;

/**
 * Reads a text file line by line and number by number, without making a string of either. Blanks,
 * commas and brackets part numbers; a line ends with LF, CRLF or CR. The locale plays no part.
 */
public final class LineScanner implements Closeable {
  private static final boolean[] SEPARATORS = new boolean[256];

  static {
    " \t\f\013\032,(){}".chars().forEach(c -> SEPARATORS[c] = true);
  }

  /** The letters of an exponent make no word. */
  private static final Pattern REMARK = Pattern.compile("\\s*\\([^)]*[\\p{L}&&[^dDeE]]");

  private final Path file;
  private final InputStream in;
  private final DecimalParser decimals = new DecimalParser();
  private byte[] buffer = new byte[1 << 16];
  private int filled;
  private int position;
  private int lineEnd = -1;
  private int line;
  private boolean exhausted;

  public LineScanner(Path file) throws IOException {
    this.file = file;
    in = TextInput.open(file);
  }

  public Path file() {
    return file;
  }

  /** The number of the current line, from 1. */
  public int line() {
    return line;
  }

  /** Moves to the next line that is not blank; false at the end of the file. */
  public boolean nextLine() throws IOException {
    while (nextRawLine()) {
      if (hasMore()) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the next line, blank or not; false at the end of the file. */
  public boolean nextRawLine() throws IOException {
    boolean afterReturn = lineEnd >= 0 && lineEnd < filled && buffer[lineEnd] == '\r';
    position = Math.min(lineEnd + 1, filled);
    if (afterReturn && (position < filled || refill()) && buffer[position] == '\n') {
      position++;
    }
    int length = 0;
    do {
      int end = position + length;
      while (end < filled && buffer[end] != '\n' && buffer[end] != '\r') {
        end++;
      }
      length = end - position;
    } while (position + length == filled && refill());
    lineEnd = position + length;
    if (position == filled) {
      return false;
    }
    Interruption.check(++line);
    return true;
  }

  /** Moves the unread bytes to the front and reads more behind them. */
  private boolean refill() throws IOException {
    if (exhausted) {
      return false;
    }
    System.arraycopy(buffer, position, buffer, 0, filled - position);
    filled -= position;
    position = 0;
    if (filled == buffer.length) {
      if (filled >= Limits.LINE_BYTES) {
        throw new FormatException(file, line + 1, "the line is longer than the limit of 1 GiB");
      }
      buffer = Arrays.copyOf(buffer, 2 * filled);
    }
    int count = in.readNBytes(buffer, filled, buffer.length - filled);
    filled += count;
    exhausted = count == 0;
    return !exhausted;
  }

  /** Skips separators, and tells whether the line has more. */
  public boolean hasMore() {
    while (position < lineEnd) {
      if (SEPARATORS[buffer[position] & 0xFF]) {
        position++;
      } else if (buffer[position] < 0 && noBreakSpaceLength(position) > 0) {
        position += noBreakSpaceLength(position);
      } else {
        return true;
      }
    }
    return false;
  }

  private int noBreakSpaceLength(int at) {
    if (buffer[at] == (byte) 0xC2 && at + 1 < lineEnd && buffer[at + 1] == (byte) 0xA0) {
      return 2;
    }
    return buffer[at] == (byte) 0xA0 ? 1 : 0;
  }

  /** The next character that is no separator, or 0 at the end of the line. */
  public char peek() {
    return hasMore() ? (char) (buffer[position] & 0xFF) : 0;
  }

  /** Whether what follows on the line starts like a number. */
  public boolean atNumber() {
    char next = peek();
    return (next >= '0' && next <= '9') || next == '-' || next == '+' || next == '.';
  }

  /** Steps over the next character. */
  public void skipCharacter() {
    position += hasMore() ? 1 : 0;
  }

  /** The rest of the line, trimmed. */
  public String rest() {
    String rest = new String(buffer, position, lineEnd - position, StandardCharsets.UTF_8).strip();
    position = lineEnd;
    return rest;
  }

  /** The next run of characters up to a separator; empty at the end of the line. */
  public String word() {
    hasMore();
    int start = position;
    position = tokenEnd(start);
    return new String(buffer, start, position - start, StandardCharsets.UTF_8);
  }

  private boolean endsToken(int at) {
    return at == lineEnd
        || SEPARATORS[buffer[at] & 0xFF]
        || buffer[at] == '='
        || noBreakSpaceLength(at) > 0;
  }

  private int tokenEnd(int start) {
    int end = start;
    while (!endsToken(end)) {
      end++;
    }
    return end;
  }

  /**
   * Reads a whole number from {@code least} to {@code most}, which {@code what} names in a fault.
   */
  public int nextInt(String what, int least, int most) throws FormatException {
    hasMore();
    int start = position;
    int end = start;
    long value = 0;
    while (end < lineEnd && end - start < 10 && buffer[end] >= '0' && buffer[end] <= '9') {
      value = 10 * value + buffer[end++] - '0';
    }
    if (end > start && endsToken(end)) {
      position = end;
    } else {
      double written = nextDouble(what);
      if (written != Math.rint(written)) {
        throw fault(what + " must be a whole number, not " + quoted(start));
      }
      value = (long) written;
    }
    if (value < least || value > most) {
      throw fault(
          String.format(
              Locale.ROOT, "%s must be from %,d to %,d, not %s", what, least, most, quoted(start)));
    }
    return (int) value;
  }

  /** Reads a finite number, which {@code what} names in a fault. */
  public double nextDouble(String what) throws FormatException {
    if (!hasMore()) {
      throw fault(what + " is missing" + (lineEnd == filled ? ": the file seems cut off" : ""));
    }
    int start = position;
    position = tokenEnd(start);
    double value = decimals.parse(buffer, start, position);
    if (!Double.isFinite(value)) {
      throw fault(what + " must be a finite number, not " + quoted(start));
    }
    return value;
  }

  /** How many digits the next number has before its exponent. */
  public int digitsAhead() {
    int digits = 0;
    for (int at = position; !endsToken(at) && buffer[at] < 'A'; at++) {
      digits += buffer[at] >= '0' ? 1 : 0;
    }
    return digits;
  }

  private String quoted(int start) {
    return Quoting.of(
        new String(
            buffer,
            start,
            Math.min(Math.max(1, tokenEnd(start) - start), Quoting.LONGEST + 1),
            StandardCharsets.UTF_8));
  }

  /** Skips the rest of the line if it begins with words in brackets, as in "1 (1 variable)". */
  public void skipRemark() {
    if (REMARK
        .matcher(new String(buffer, position, lineEnd - position, StandardCharsets.UTF_8))
        .lookingAt()) {
      position = lineEnd;
    }
  }

  /** Refuses a further number on the line, after what {@code expected} describes. */
  public void requireNoMoreNumbers(String expected) throws FormatException {
    if (atNumber()) {
      boolean comma = position > 0 && buffer[position - 1] == ',';
      throw fault(
          "there is more than "
              + expected
              + ", from "
              + quoted(position)
              + (comma ? "; if that is a decimal comma, write a point" : ""));
    }
  }

  /** Whether the last number on the line follows a comma at once, and the one before it a blank. */
  public boolean hadDecimalComma() {
    return new String(
            buffer, Math.max(0, lineEnd - 64), Math.min(64, lineEnd), StandardCharsets.ISO_8859_1)
        .matches("(?s).*\\d\\s+[-+]?\\d+,\\d\\S*\\s*");
  }

  /** A fault at the current line. */
  public FormatException fault(String cause) {
    return new FormatException(file, Math.max(line, 1), cause);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
