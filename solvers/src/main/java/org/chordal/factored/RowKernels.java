package org.chordal.factored;

import org.ejml.data.DMatrixRMaj;

/**
 * The kernels on the rows of factors. A rank is a multiple of {@link #WIDTH}, so a row is a few
 * panels, each as long as a cache line. They are written out, since rows are too short to repay the
 * set-up of a loop that the JIT has vectorised.
 */
final class RowKernels {
  static final int WIDTH = 8;

  private RowKernels() {}

  static int roundUp(int columns) {
    return Math.max(1, (columns + WIDTH - 1) / WIDTH) * WIDTH;
  }

  static double dot(int length, double[] a, int first, double[] b, int second) {
    double sum = 0;
    for (int i = first, j = second; i < first + length; i += WIDTH, j += WIDTH) {
      sum +=
          (a[i] * b[j] + a[i + 1] * b[j + 1] + (a[i + 2] * b[j + 2] + a[i + 3] * b[j + 3]))
              + (a[i + 4] * b[j + 4]
                  + a[i + 5] * b[j + 5]
                  + (a[i + 6] * b[j + 6] + a[i + 7] * b[j + 7]));
    }
    return sum;
  }

  static void addMultiple(int length, double[] sum, int at, double factor, double[] b, int from) {
    for (int i = at, j = from; i < at + length; i += WIDTH, j += WIDTH) {
      sum[i] += factor * b[j];
      sum[i + 1] += factor * b[j + 1];
      sum[i + 2] += factor * b[j + 2];
      sum[i + 3] += factor * b[j + 3];
      sum[i + 4] += factor * b[j + 4];
      sum[i + 5] += factor * b[j + 5];
      sum[i + 6] += factor * b[j + 6];
      sum[i + 7] += factor * b[j + 7];
    }
  }

  /** Adds a multiple of one row of a sparse matrix times a factor to that row of a product. */
  static void addProduct(
      int[] starts,
      int[] columns,
      double[] values,
      int row,
      double scale,
      DMatrixRMaj factor,
      double[] product) {
    int rank = factor.numCols;
    double[] b = factor.data;
    for (int panel = 0; panel < rank; panel += WIDTH) {
      int i = row * rank + panel;
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      double s4 = 0;
      double s5 = 0;
      double s6 = 0;
      double s7 = 0;
      for (int e = starts[row]; e < starts[row + 1]; e++) {
        int j = columns[e] * rank + panel;
        double value = values[e];
        s0 += value * b[j];
        s1 += value * b[j + 1];
        s2 += value * b[j + 2];
        s3 += value * b[j + 3];
        s4 += value * b[j + 4];
        s5 += value * b[j + 5];
        s6 += value * b[j + 6];
        s7 += value * b[j + 7];
      }
      product[i] += scale * s0;
      product[i + 1] += scale * s1;
      product[i + 2] += scale * s2;
      product[i + 3] += scale * s3;
      product[i + 4] += scale * s4;
      product[i + 5] += scale * s5;
      product[i + 6] += scale * s6;
      product[i + 7] += scale * s7;
    }
  }

  /**
   * Sets a = keep a + factor b between two places. The JIT vectorises this, as both share an index.
   */
  static void combine(int from, int to, double keep, double[] a, double factor, double[] b) {
    for (int i = from; i < to; i++) {
      a[i] = keep * a[i] + factor * b[i];
    }
  }
}
