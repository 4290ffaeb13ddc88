package org.chordal.interior.internal.dense;

import org.chordal.internal.concurrent.Parallel;
import org.chordal.internal.vector.Vectors;

/**
 * Triangular solves with the leading columns of an eliminated {@link Front}. The recursion halves
 * the columns, so that nearly all the work is on rectangles, four columns at a time.
 */
public final class Substitution {
  /** A rectangle with more entries is worth two threads. */
  private static final double LEAST_SHARED = 2e5;

  /** With no more entries than this, the recursion would take longer than the arithmetic. */
  private static final int MOST_PLAIN = 400;

  private final double[] factor;
  private final int order;
  private final double[] x;

  private Substitution(double[] factor, int order, double[] x) {
    this.factor = factor;
    this.order = order;
    this.x = x;
  }

  /** Solves with the first {@code pivots} columns, and updates the entries behind them. */
  public static void forward(double[] factor, int order, int pivots, double[] x) {
    if (pivots * order > MOST_PLAIN) {
      new Substitution(factor, order, x).forward(0, pivots, order);
      return;
    }
    for (int column = 0, at = 0; column < pivots; column++, at += order) {
      double value = x[column] / factor[at + column];
      x[column] = value;
      for (int row = column + 1; row < order; row++) {
        x[row] -= value * factor[at + row];
      }
    }
  }

  /** Solves with the transpose of those columns, given the entries behind them. */
  public static void backward(double[] factor, int order, int pivots, double[] x) {
    if (pivots * order > MOST_PLAIN) {
      new Substitution(factor, order, x).backward(0, pivots, order);
      return;
    }
    for (int column = pivots - 1, at = column * order; column >= 0; column--, at -= order) {
      double value = x[column];
      for (int row = column + 1; row < order; row++) {
        value -= x[row] * factor[at + row];
      }
      x[column] = value / factor[at + column];
    }
  }

  private static int middle(int from, int to) {
    return from + (to - from + 7) / 8 * 4;
  }

  private void forward(int from, int to, int end) {
    if (to - from > 4) {
      forward(from, middle(from, to), to);
      forward(middle(from, to), to, to);
    } else {
      for (int column = from; column < to; column++) {
        x[column] /= factor[column * order + column];
        for (int row = column + 1; row < to; row++) {
          x[row] -= x[column] * factor[column * order + row];
        }
      }
    }
    if ((double) (to - from) * (end - to) < LEAST_SHARED) {
      subtractColumns(from, to, to, end);
    } else {
      int[] rows = {to, middle(to, end), end};
      Parallel.forEach(2, half -> subtractColumns(from, to, rows[half], rows[half + 1]));
    }
  }

  private void backward(int from, int to, int end) {
    if ((double) (to - from) * (end - to) < LEAST_SHARED || to - from < 8) {
      subtractRows(from, to, to, end);
    } else {
      int[] columns = {from, middle(from, to), to};
      Parallel.forEach(2, half -> subtractRows(columns[half], columns[half + 1], to, end));
    }
    if (to - from > 4) {
      backward(middle(from, to), to, to);
      backward(from, middle(from, to), to);
    } else {
      for (int column = to - 1; column >= from; column--) {
        for (int row = column + 1; row < to; row++) {
          x[column] -= x[row] * factor[column * order + row];
        }
        x[column] /= factor[column * order + column];
      }
    }
  }

  private void subtractColumns(int from, int to, int first, int end) {
    int column = from;
    for (; column + 4 <= to && first < end; column += 4) {
      int at = column * order;
      double x0 = x[column];
      double x1 = x[column + 1];
      double x2 = x[column + 2];
      double x3 = x[column + 3];
      for (int row = first; row < end; row++) {
        x[row] -=
            x0 * factor[at + row]
                + x1 * factor[at + order + row]
                + (x2 * factor[at + 2 * order + row] + x3 * factor[at + 3 * order + row]);
      }
    }
    for (; column < to && first < end; column++) {
      Vectors.addMultiple(end - first, x, first, -x[column], factor, column * order + first);
    }
  }

  private void subtractRows(int from, int to, int first, int end) {
    int column = from;
    for (; column + 4 <= to && first < end; column += 4) {
      int at = column * order;
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int row = first; row < end; row++) {
        s0 += x[row] * factor[at + row];
        s1 += x[row] * factor[at + order + row];
        s2 += x[row] * factor[at + 2 * order + row];
        s3 += x[row] * factor[at + 3 * order + row];
      }
      x[column] -= s0;
      x[column + 1] -= s1;
      x[column + 2] -= s2;
      x[column + 3] -= s3;
    }
    for (; column < to && first < end; column++) {
      x[column] -= Vectors.dot(end - first, factor, column * order + first, x, first);
    }
  }
}
