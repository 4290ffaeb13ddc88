package org.chordal.interior.internal.dense;

import org.chordal.dense.Kernels;
import org.chordal.dense.View;
import org.chordal.internal.vector.Vectors;

/**
 * The kernels for complex matrices in their real embedding, at half the cost. Entry a + bi is the
 * block [a, -b; b, a], so the even rows alone hold the matrix, and only they are computed.
 *
 * <p>Every size is even, and every view begins at an even row and column. Every result is an exact
 * embedding.
 */
public record ComplexKernels(Kernels real) implements Kernels {
  /** A larger triangle is halved, which puts its work into products. */
  private static final int LARGEST_TRIANGLE = 24;

  private static View evenStoredRows(View matrix) {
    return new View(matrix.data(), matrix.offset(), 2 * matrix.stride(), matrix.isTransposed());
  }

  /** At most one factor is transposed. */
  @Override
  public void multiply(int m, int n, int k, double alpha, View a, View b, double beta, View c) {
    if (!a.isTransposed()) {
      real.multiply(m / 2, n, k, alpha, evenStoredRows(a), b, beta, evenStoredRows(c));
      fillOddRows(m, n, c);
      return;
    }
    // The odd terms of the inner sums give the same product, turned by i.
    real.multiply(m, n, k / 2, 2 * alpha, evenStoredRows(a), evenStoredRows(b), beta, c);
    for (int row = 0; row < m; row += 2) {
      project(n, c, c.index(row, 0));
    }
  }

  /** A is not transposed. */
  @Override
  public void rankUpdate(int n, int k, double alpha, View a, View c) {
    real.rankUpdate(n, k / 2, 2 * alpha, evenStoredRows(a), c);
    for (int row = 0; row < n; row += 2) {
      c.data()[c.index(row + 1, row)] = c.data()[c.index(row, row + 1)];
      project(n - row, c, c.index(row, row));
    }
  }

  /** Replaces two rows, from an index on, by the nearest embedded ones. */
  private static void project(int length, View matrix, int first) {
    double[] data = matrix.data();
    for (int even = first; even < first + length; even += 2) {
      int odd = even + matrix.stride();
      data[even] = (data[even] + data[odd + 1]) / 2;
      data[odd + 1] = data[even];
      data[odd] = (data[odd] - data[even + 1]) / 2;
      data[even + 1] = -data[odd];
    }
  }

  static void fillOddRows(int rows, int columns, View matrix) {
    double[] data = matrix.data();
    for (int row = 0; row < rows; row += 2) {
      int first = matrix.index(row, 0);
      for (int even = first, odd = first + matrix.stride();
          even < first + columns;
          even += 2, odd += 2) {
        data[odd] = -data[even + 1];
        data[odd + 1] = data[even];
      }
    }
  }

  @Override
  public void solve(int n, int columns, View triangle, View b) {
    if (n <= LARGEST_TRIANGLE) {
      substitute(n, columns, triangle, b);
      return;
    }
    int half = n / 4 * 2;
    View rest = b.from(half, 0);
    if (triangle.isTransposed()) {
      solve(half, columns, triangle, b);
      multiply(n - half, columns, half, -1, triangle.from(half, 0), b, 1, rest);
      solve(n - half, columns, triangle.from(half, half), rest);
    } else {
      solve(n - half, columns, triangle.from(half, half), rest);
      multiply(half, columns, n - half, -1, triangle.from(0, half), rest, 1, b);
      solve(half, columns, triangle, b);
    }
  }

  /** The triangle is a Cholesky factor, whose diagonal is real. */
  private void substitute(int n, int columns, View triangle, View b) {
    for (int step = 0; step < n; step += 2) {
      int row = triangle.isTransposed() ? step : n - 2 - step;
      int known = triangle.isTransposed() ? 0 : row + 2;
      View own = b.from(row, 0);
      real.multiply(1, columns, step, -1, triangle.from(row, known), b.from(known, 0), 1, own);
      Vectors.scale(columns, b.data(), own.offset(), 1 / triangle.data()[triangle.index(row, row)]);
      fillOddRows(2, columns, own);
    }
  }

  @Override
  public boolean cholesky(int n, View a) {
    if (n <= LARGEST_TRIANGLE) {
      return factorByRows(n, a);
    }
    int half = n / 4 * 2;
    if (!cholesky(half, a)) {
      return false;
    }
    solve(half, n - half, a.transposed(), a.from(0, half));
    rankUpdate(n - half, half, -1, a.from(0, half), a.from(half, half));
    return cholesky(n - half, a.from(half, half));
  }

  private boolean factorByRows(int n, View a) {
    for (int row = 0; row < n; row += 2) {
      View above = a.from(0, row);
      View own = a.from(row, row);
      real.multiply(1, n - row, row, -1, above.transposed(), above, 1, own);
      double pivot = a.data()[own.offset()];
      if (!(pivot > 0)) {
        return false;
      }
      a.data()[own.offset() + 1] = 0;
      Vectors.scale(n - row, a.data(), own.offset(), 1 / Math.sqrt(pivot));
      fillOddRows(2, n - row, own);
    }
    return true;
  }

  /** The matrix fills its array from the start, and its eigenvectors are always found. */
  @Override
  public boolean eigen(int n, View a, double[] values, boolean withVectors) {
    return HermitianEigen.decompose(real, n, a.data(), values);
  }
}
