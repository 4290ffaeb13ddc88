package org.chordal.io.cbf;

import java.io.IOException;
import org.chordal.io.FormatException;
import org.chordal.io.internal.Limits;
import org.chordal.io.internal.LineScanner;

/** The lines of a CBF file, without its comments. */
record CbfLines(LineScanner in) {
  /** Reads one line of a list. */
  interface Item {
    void read() throws FormatException;
  }

  boolean advance() throws IOException {
    while (in.nextLine()) {
      if (in.peek() != '#') {
        return true;
      }
    }
    return false;
  }

  LineScanner next(String expected) throws IOException {
    if (!advance()) {
      throw in.fault("the file ends before " + expected);
    }
    return in;
  }

  /** Reads a count on a line of its own, and then that many lines of numbers. */
  void list(String section, Item item) throws IOException {
    int count =
        next("the count of " + section).nextInt("the count of " + section, 0, Limits.ENTRIES);
    in.requireNoMoreNumbers("one count");
    for (int read = 0; read < count; read++) {
      if (!advance() || !in.atNumber()) {
        throw in.fault(section + " ends after " + read + " of its " + count + " entries");
      }
      item.read();
      in.requireNoMoreNumbers("the numbers of one entry");
    }
  }

  int index(String what, int count) throws FormatException {
    if (count == 0) {
      throw in.fault(what + " refers to something that has not been declared");
    }
    return in.nextInt(what, 0, count - 1);
  }
}
