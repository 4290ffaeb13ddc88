package org.chordal.internal.matrix;

import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/** Recognises a symmetric matrix of rank one by the sorted entries of its upper triangle. */
public final class RankOne {
  private RankOne() {}

  /**
   * The number of rows of a matrix ww'/w[0], whose first entries are then w; 0 for any other.
   *
   * @param rounding by what share an entry may differ from its product
   */
  public static int lengthOf(
      int from,
      int to,
      IntUnaryOperator row,
      IntUnaryOperator column,
      IntToDoubleFunction value,
      double rounding) {
    int length = (int) Math.sqrt(2.0 * (to - from));
    if (length * (length + 1L) / 2 != to - from) {
      return 0;
    }
    int t = from;
    for (int i = from; i < from + length; i++) {
      double ratio = value.applyAsDouble(i) / value.applyAsDouble(from);
      for (int j = i; j < from + length; j++, t++) {
        double product = ratio * value.applyAsDouble(j);
        if (row.applyAsInt(t) != column.applyAsInt(i)
            || column.applyAsInt(t) != column.applyAsInt(j)
            || !(Math.abs(value.applyAsDouble(t) / product - 1) <= rounding)) {
          return 0;
        }
      }
    }
    return length;
  }
}
