package org.chordal.dense;

import org.chordal.internal.vector.Vectors;

/**
 * Dense matrix products, in loops that the compiler vectorises. They run two to four times as fast
 * as EJML's from order 60.
 */
final class Products {
  private static final int NARROW = 24;
  private static final int WIDTH = 512;
  private static final int DEPTH = 64;

  // The compiler vectorises a loop only if it reads whole arrays at one index, so rows are copied
  // here.
  private static final ThreadLocal<double[][]> PACKED =
      ThreadLocal.withInitial(() -> new double[DEPTH + 1][WIDTH]);

  private Products() {}

  /** C += alpha A B, for A of m x k and B of k x n. */
  static void add(int m, int n, int k, double alpha, View a, View b, View c) {
    if (n >= NARROW && k >= 4 && m >= 4) {
      addPacked(m, n, k, alpha, a, b, c);
      return;
    }
    for (int i = 0; i < m; i++) {
      addRow(n, k, alpha, a, a.index(i, 0), b, b.offset(), c.data(), c.index(i, 0));
    }
  }

  private static int columnStep(View view) {
    return view.isTransposed() ? view.stride() : 1;
  }

  private static void addPacked(int m, int n, int k, double alpha, View a, View b, View c) {
    double[][] packed = PACKED.get();
    double[] sum = packed[DEPTH];
    for (int column = 0; column < n; column += WIDTH) {
      int width = Math.min(WIDTH, n - column);
      for (int inner = 0; inner < k; inner += DEPTH) {
        int depth = Math.min(DEPTH, k - inner);
        for (int p = 0; p < depth; p++) {
          copyRow(b, b.index(inner + p, column), packed[p], width);
        }
        for (int i = 0; i < m; i++) {
          System.arraycopy(c.data(), c.index(i, column), sum, 0, width);
          accumulate(width, depth, alpha, a.data(), a.index(i, inner), columnStep(a), packed);
          System.arraycopy(sum, 0, c.data(), c.index(i, column), width);
        }
      }
    }
  }

  private static void copyRow(View source, int first, double[] row, int width) {
    if (!source.isTransposed()) {
      System.arraycopy(source.data(), first, row, 0, width);
      return;
    }
    for (int j = 0; j < width; j++) {
      row[j] = source.data()[first + j * source.stride()];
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

  /**
   * Adds alpha times one row of A B to an array. The row, B and the sum begin at the given indices.
   */
  static void addRow(
      int n,
      int k,
      double alpha,
      View a,
      int firstOfA,
      View b,
      int firstOfB,
      double[] sum,
      int target) {
    double[] left = a.data();
    double[] right = b.data();
    int along = columnStep(a);
    int across = columnStep(b);
    int down = b.isTransposed() ? 1 : b.stride();
    int j = 0;
    for (; j + 4 <= n; j += 4) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int p = 0, i = firstOfA, at = firstOfB + j * across;
          p < k;
          p++, i += along, at += down) {
        double factor = left[i];
        s0 += factor * right[at];
        s1 += factor * right[at + across];
        s2 += factor * right[at + 2 * across];
        s3 += factor * right[at + 3 * across];
      }
      sum[target + j] += alpha * s0;
      sum[target + j + 1] += alpha * s1;
      sum[target + j + 2] += alpha * s2;
      sum[target + j + 3] += alpha * s3;
    }
    for (; j < n; j++) {
      double s = 0;
      for (int p = 0, i = firstOfA, at = firstOfB + j * across;
          p < k;
          p++, i += along, at += down) {
        s += left[i] * right[at];
      }
      sum[target + j] += alpha * s;
    }
  }
}
