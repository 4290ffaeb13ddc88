package org.chordal.interior.internal.dense;

import java.util.function.IntConsumer;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.concurrent.Parallel;

/**
 * Dense matrix products, in loops that the compiler vectorises. They take most of the solver's
 * time, and run two to four times as fast as EJML's from order 60. netlib is faster on tiny
 * matrices, but loads native code and logs when it starts.
 */
public final class Products {
  private static final int NARROW = 24;
  private static final int WIDTH = 512;
  private static final int DEPTH = 64;
  private static final int ROWS_PER_TASK = 96;
  private static final double PARALLEL_FLOPS = 2e6;
  // The compiler vectorises a loop only if it reads whole arrays at one index, so rows are copied
  // here.
  private static final ThreadLocal<double[][]> PACKED =
      ThreadLocal.withInitial(() -> new double[DEPTH + 1][WIDTH]);

  /** Entry (i, j) is {@code data[offset + i * rowStep + j * columnStep]}. */
  public record View(double[] data, int offset, int rowStep, int columnStep) {
    public static View byRows(double[] data, int offset, int rowStep) {
      return new View(data, offset, rowStep, 1);
    }

    View from(int row, int column) {
      return new View(data, offset + row * rowStep + column * columnStep, rowStep, columnStep);
    }

    public View transposed() {
      return new View(data, offset, columnStep, rowStep);
    }
  }

  private Products() {}

  /** C += alpha A B, for A of m x k and B of k x n. The rows of B and C must be contiguous. */
  public static void add(int m, int n, int k, double alpha, View a, View b, View c) {
    inStrips(
        m,
        (double) m * n * k,
        first ->
            addSerially(
                Math.min(ROWS_PER_TASK, m - first),
                n,
                k,
                alpha,
                a.from(first, 0),
                b,
                c.from(first, 0)));
  }

  /** The same, but entries below the diagonal of C may be skipped. */
  static void addUpper(int m, int n, int k, double alpha, View a, View b, View c) {
    inStrips(
        m,
        (double) m * n * k,
        first ->
            addSerially(
                Math.min(ROWS_PER_TASK, m - first),
                n - first,
                k,
                alpha,
                a.from(first, 0),
                b.from(0, first),
                c.from(first, first)));
  }

  private static void inStrips(int rows, double flops, IntConsumer strip) {
    int count = (rows + ROWS_PER_TASK - 1) / ROWS_PER_TASK;
    if (count > 1 && flops > PARALLEL_FLOPS) {
      Parallel.forEach(
          count,
          i -> {
            Interruption.check();
            strip.accept(i * ROWS_PER_TASK);
          });
    } else {
      for (int i = 0; i < count; i++) {
        strip.accept(i * ROWS_PER_TASK);
      }
    }
  }

  private static void addSerially(int m, int n, int k, double alpha, View a, View b, View c) {
    if (n < NARROW || k < 4) {
      for (int i = 0; i < m; i++) {
        addNarrowRow(
            n,
            k,
            alpha,
            a.data,
            a.offset + i * a.rowStep,
            a.columnStep,
            b,
            c.data,
            c.offset + i * c.rowStep);
      }
      return;
    }
    double[][] packed = PACKED.get();
    double[] sum = packed[DEPTH];
    for (int column = 0; column < n; column += WIDTH) {
      int width = Math.min(WIDTH, n - column);
      for (int inner = 0; inner < k; inner += DEPTH) {
        int depth = Math.min(DEPTH, k - inner);
        for (int p = 0; p < depth; p++) {
          System.arraycopy(
              b.data, b.offset + (inner + p) * b.rowStep + column, packed[p], 0, width);
        }
        for (int i = 0; i < m; i++) {
          int target = c.offset + i * c.rowStep + column;
          System.arraycopy(c.data, target, sum, 0, width);
          accumulate(
              width,
              depth,
              alpha,
              a.data,
              a.offset + i * a.rowStep + inner * a.columnStep,
              a.columnStep,
              packed);
          System.arraycopy(sum, 0, c.data, target, width);
        }
      }
    }
  }

  private static void accumulate(
      int width, int depth, double alpha, double[] a, int first, int step, double[][] packed) {
    int p = 0;
    for (int at = first; p + 4 <= depth; p += 4, at += 4 * step) {
      if (a[at] != 0 || a[at + step] != 0 || a[at + 2 * step] != 0 || a[at + 3 * step] != 0) {
        addFour(
            width,
            packed[DEPTH],
            alpha * a[at],
            packed[p],
            alpha * a[at + step],
            packed[p + 1],
            alpha * a[at + 2 * step],
            packed[p + 2],
            alpha * a[at + 3 * step],
            packed[p + 3]);
      }
    }
    for (; p < depth; p++) {
      Vectors.addMultiple(width, packed[DEPTH], alpha * a[first + p * step], packed[p]);
    }
  }

  private static void addFour(
      int n,
      double[] sum,
      double a0,
      double[] b0,
      double a1,
      double[] b1,
      double a2,
      double[] b2,
      double a3,
      double[] b3) {
    for (int j = 0; j < n; j++) {
      sum[j] += a0 * b0[j] + a1 * b1[j] + (a2 * b2[j] + a3 * b3[j]);
    }
  }

  private static void addNarrowRow(
      int n, int k, double alpha, double[] a, int first, int step, View b, double[] c, int target) {
    double[] right = b.data;
    int j = 0;
    for (; j + 4 <= n; j += 4) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int p = 0, left = first, at = b.offset + j; p < k; p++, left += step, at += b.rowStep) {
        s0 += a[left] * right[at];
        s1 += a[left] * right[at + 1];
        s2 += a[left] * right[at + 2];
        s3 += a[left] * right[at + 3];
      }
      c[target + j] += alpha * s0;
      c[target + j + 1] += alpha * s1;
      c[target + j + 2] += alpha * s2;
      c[target + j + 3] += alpha * s3;
    }
    for (; j < n; j++) {
      double sum = 0;
      for (int p = 0; p < k; p++) {
        sum += a[first + p * step] * right[b.offset + j + p * b.rowStep];
      }
      c[target + j] += alpha * sum;
    }
  }
}
