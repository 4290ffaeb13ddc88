package org.chordal.internal.matrix;

import java.util.Arrays;
import org.chordal.dense.Kernels;
import org.chordal.dense.View;
import org.chordal.internal.collect.Capacity;
import org.chordal.internal.vector.Scratch;
import org.chordal.internal.vector.Vectors;

/**
 * What goes on between calls of the {@link Kernels}. A matrix that is written to is not transposed.
 */
public final class Matrices {
  /** Transposing goes by squares of this side, whose columns stay in the cache. */
  private static final int TILE = 32;

  private static final int LARGEST_PLAIN_INVERSE = 48;

  /**
   * Java does this many flops, from a cold start, in the time that a native library takes to load.
   */
  private static final double FLOPS_WORTH_LOADING = 2e8;

  private static final ThreadLocal<Scratch> ROOT = ThreadLocal.withInitial(Scratch::new);

  private Matrices() {}

  /** The kernels that will finish so many flops first. */
  public static Kernels kernelsFor(double flops) {
    return flops < FLOPS_WORTH_LOADING ? Kernels.java() : Kernels.fastest();
  }

  public static View create(int rows, int columns) {
    return View.byRows(
        new double[Capacity.checked((long) rows * columns, "a dense matrix")], 0, columns);
  }

  public static void copy(int rows, int columns, View source, View target) {
    if (!source.isTransposed()) {
      for (int i = 0; i < rows && columns > 0; i++) {
        System.arraycopy(
            source.data(), source.index(i, 0), target.data(), target.index(i, 0), columns);
      }
      return;
    }
    for (int first = 0; first < columns; first += TILE) {
      int width = Math.min(TILE, columns - first);
      for (int i = 0; i < rows; i++) {
        copyColumn(
            width,
            source.data(),
            source.index(i, first),
            source.stride(),
            target.data(),
            target.index(i, first));
      }
    }
  }

  private static void copyColumn(
      int length, double[] source, int from, int step, double[] target, int at) {
    for (int j = 0; j < length; j++) {
      target[at + j] = source[from + j * step];
    }
  }

  /** Adds a multiple of the first rows of (M + M') / 2, for a square M of the given order. */
  public static void addSymmetricPart(int rows, int order, double factor, View matrix, View sum) {
    for (int first = 0; first < order; first += TILE) {
      int width = Math.min(TILE, order - first);
      for (int i = 0; i < rows; i++) {
        addRowAndColumn(
            width,
            factor / 2,
            matrix.data(),
            matrix.index(i, first),
            matrix.index(first, i),
            matrix.stride(),
            sum.data(),
            sum.index(i, first));
      }
    }
  }

  private static void addRowAndColumn(
      int length,
      double factor,
      double[] matrix,
      int row,
      int column,
      int step,
      double[] sum,
      int at) {
    for (int j = 0; j < length; j++) {
      sum[at + j] += factor * (matrix[row + j] + matrix[column + j * step]);
    }
  }

  /** Makes a Cholesky factor fit for products, by clearing what lies below its diagonal. */
  public static void clearLower(int n, View factor) {
    for (int i = 1; i < n; i++) {
      Arrays.fill(factor.data(), factor.index(i, 0), factor.index(i, i), 0);
    }
  }

  /** Of the matrix with this Cholesky factor. */
  public static double logDeterminant(int n, View factor) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += Math.log(factor.data()[factor.index(i, i)]);
    }
    return 2 * sum;
  }

  /** Writes the inverse of U'U, by halves, in 5/6 n^3 flops. */
  public static void invert(Kernels kernels, int n, View factor, View inverse) {
    if (n <= LARGEST_PLAIN_INVERSE) {
      View root = View.byRows(ROOT.get().of(n * n), 0, n);
      invertTriangle(n, factor, root);
      kernels.multiply(n, n, n, 1, root, root.transposed(), 0, inverse);
      return;
    }
    // An even half keeps the entries of an embedded complex matrix together.
    int half = n / 4 * 2;
    int rest = n - half;
    View beside = inverse.from(0, half);
    View below = inverse.from(half, 0);
    Matrices.copy(half, rest, factor.from(0, half), beside);
    kernels.solve(half, rest, factor, beside);
    invert(kernels, half, factor, inverse);
    invert(kernels, rest, factor.from(half, half), inverse.from(half, half));
    kernels.multiply(rest, half, rest, -1, inverse.from(half, half), beside.transposed(), 0, below);
    kernels.multiply(half, half, rest, -1, beside, below, 1, inverse);
    copy(half, rest, below.transposed(), beside);
  }

  /** A third of the work of a solve, which would not know that the result is triangular too. */
  private static void invertTriangle(int n, View factor, View inverse) {
    double[] u = factor.data();
    double[] w = inverse.data();
    Arrays.fill(w, 0, n * n, 0);
    for (int i = n - 1; i >= 0; i--) {
      int row = factor.index(i, 0);
      w[i * n + i] = 1 / u[row + i];
      for (int k = i + 1; k < n; k++) {
        Vectors.addMultiple(n - k, w, i * n + k, -u[row + k] * w[i * n + i], w, k * n + k);
      }
    }
  }
}
