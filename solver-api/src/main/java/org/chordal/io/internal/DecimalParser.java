package org.chordal.io.internal;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.stream.DoubleStream;

/** Parses decimal numbers to the nearest double. Fortran's D may stand for E. */
final class DecimalParser {
  private static final int EXACT_POWER = 22;
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_POWER + 1).toArray();
  private static final long EXACT_DIGITS = 1L << 53;

  private char[] chars = new char[64];
  private int position;
  private long digits;

  /** Returns NaN if the bytes are no number. */
  double parse(byte[] bytes, int from, int to) {
    position = from;
    digits = 0;
    boolean negative = readSign(bytes, to);
    int whole = readDigits(bytes, to);
    int fraction = 0;
    if (position < to && bytes[position] == '.') {
      position++;
      fraction = readDigits(bytes, to);
    }
    long significand = digits;
    long exponent = -fraction;
    if (position < to && ((bytes[position] | 0x20) == 'e' || (bytes[position] | 0x20) == 'd')) {
      position++;
      digits = 0;
      boolean down = readSign(bytes, to);
      if (readDigits(bytes, to) == 0) {
        return Double.NaN;
      }
      exponent += down ? -digits : digits;
    }
    if (position < to || whole + fraction == 0) {
      return Double.NaN;
    }
    if (significand >= EXACT_DIGITS || Math.abs(exponent) > EXACT_POWER) {
      return parseInGeneral(bytes, from, to);
    }
    // Both factors are exact, so one operation rounds correctly (Clinger, 1990).
    double magnitude =
        exponent < 0
            ? significand / POWERS_OF_TEN[(int) -exponent]
            : significand * POWERS_OF_TEN[(int) exponent];
    return negative ? -magnitude : magnitude;
  }

  private boolean readSign(byte[] bytes, int to) {
    return position < to
        && (bytes[position] == '-' || bytes[position] == '+')
        && bytes[position++] == '-';
  }

  /** Appends to {@code digits}, which stops growing once it is no longer exact. */
  private int readDigits(byte[] bytes, int to) {
    int end = position;
    long value = digits;
    for (; end < to && bytes[end] >= '0' && bytes[end] <= '9'; end++) {
      value = value < EXACT_DIGITS ? 10 * value + bytes[end] - '0' : value;
    }
    int count = end - position;
    position = end;
    digits = value;
    return count;
  }

  private double parseInGeneral(byte[] bytes, int from, int to) {
    if (chars.length < to - from) {
      chars = new char[to - from];
    }
    for (int i = from; i < to; i++) {
      chars[i - from] = (bytes[i] | 0x20) == 'd' ? 'e' : (char) bytes[i];
    }
    return NumberInput.parseDouble(chars, 0, to - from, true);
  }
}
