package org.chordal.dense;

import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.concurrent.Parallel;

/**
 * Cuts large operations into tiles for Chordal's threads, and gives each tile to a provider unless
 * it is tiny. Solves and factorisations halve their matrix, so that nearly all their work is in
 * products (Gustavson, 1997). The tiles depend on the sizes alone, so the result does not depend on
 * the threads.
 */
final class TiledKernels implements Kernels {
  private static final Kernels LOOPS = new JavaKernels();
  static final Kernels JAVA = javaNamed("Java");

  /**
   * With fewer multiply-adds, or a thinner side, copying to a provider costs more than it saves.
   */
  private static final double LEAST_PROVIDED_WORK = 1000;

  private static final int LEAST_PROVIDED_SIDE = 3;
  private static final int LEAST_PROVIDED_ORDER = 16;

  /** Fewer multiply-adds than this take less time than waking a thread. */
  private static final double LEAST_SHARED_WORK = 3e6;

  /** Long enough for the copying of a tile to be a few per cent of its work. */
  private static final int LONGEST_SIDE = 512;

  private final Kernels provider;
  private final int largestTriangle;
  private final String name;

  private TiledKernels(Kernels provider, int largestTriangle, String name) {
    this.provider = provider;
    this.largestTriangle = largestTriangle;
    this.name = name;
  }

  static Kernels javaNamed(String name) {
    return new TiledKernels(LOOPS, 24, name);
  }

  static Kernels on(Kernels provider) {
    return new TiledKernels(provider, 128, provider.toString());
  }

  private Kernels choose(int m, int n, int k) {
    return (double) m * n * k < LEAST_PROVIDED_WORK
            || Math.min(m, Math.min(n, k)) < LEAST_PROVIDED_SIDE
        ? LOOPS
        : provider;
  }

  /** An even number of parts, so that two threads end together. */
  private static int parts(int length) {
    return 2 * ((length + 2 * LONGEST_SIDE - 1) / (2 * LONGEST_SIDE));
  }

  private static int start(int part, int parts, int length) {
    return part == parts ? length : (int) ((long) length * part / parts) & ~7;
  }

  @Override
  public void multiply(int m, int n, int k, double alpha, View a, View b, double beta, View c) {
    if ((double) m * n * k < LEAST_SHARED_WORK) {
      choose(m, n, k).multiply(m, n, k, alpha, a, b, beta, c);
      return;
    }
    int down = m >= n || m > LONGEST_SIDE ? parts(m) : 1;
    int across = m < n || n > LONGEST_SIDE ? parts(n) : 1;
    Parallel.forEach(
        down * across,
        tile -> {
          Interruption.check();
          int row = start(tile / across, down, m);
          int column = start(tile % across, across, n);
          int rows = start(tile / across + 1, down, m) - row;
          int columns = start(tile % across + 1, across, n) - column;
          choose(rows, columns, k)
              .multiply(
                  rows,
                  columns,
                  k,
                  alpha,
                  a.from(row, 0),
                  b.from(0, column),
                  beta,
                  c.from(row, column));
        });
  }

  @Override
  public void rankUpdate(int n, int k, double alpha, View a, View c) {
    if ((double) n * n * k / 2 < LEAST_SHARED_WORK) {
      choose(n, n, k).rankUpdate(n, k, alpha, a, c);
      return;
    }
    int parts = parts(n);
    // The tiles on the diagonal have half the work, and come last.
    Parallel.forEach(
        parts * parts,
        tile -> {
          Interruption.check();
          int i = tile % parts;
          int j = i + parts - 1 - tile / parts;
          if (j >= parts) {
            return;
          }
          int row = start(i, parts, n);
          int column = start(j, parts, n);
          int rows = start(i + 1, parts, n) - row;
          int columns = start(j + 1, parts, n) - column;
          Kernels chosen = choose(rows, columns, k);
          if (i == j) {
            chosen.rankUpdate(rows, k, alpha, a.from(0, row), c.from(row, row));
          } else {
            chosen.multiply(
                rows,
                columns,
                k,
                alpha,
                a.from(0, row).transposed(),
                a.from(0, column),
                1,
                c.from(row, column));
          }
        });
  }

  @Override
  public void solve(int n, int columns, View triangle, View b) {
    if ((double) n * n * columns / 2 < LEAST_SHARED_WORK) {
      solveByHalves(n, columns, triangle, b);
      return;
    }
    int parts = parts(columns);
    Parallel.forEach(
        parts,
        part -> {
          int first = start(part, parts, columns);
          solveByHalves(n, start(part + 1, parts, columns) - first, triangle, b.from(0, first));
        });
  }

  private void solveByHalves(int n, int columns, View triangle, View b) {
    if (n <= largestTriangle) {
      choose(n, n, columns).solve(n, columns, triangle, b);
      return;
    }
    int half = start(1, 2, n);
    View rest = b.from(half, 0);
    if (triangle.isTransposed()) {
      solveByHalves(half, columns, triangle, b);
      multiply(n - half, columns, half, -1, triangle.from(half, 0), b, 1, rest);
      solveByHalves(n - half, columns, triangle.from(half, half), rest);
    } else {
      solveByHalves(n - half, columns, triangle.from(half, half), rest);
      multiply(half, columns, n - half, -1, triangle.from(0, half), rest, 1, b);
      solveByHalves(half, columns, triangle, b);
    }
  }

  @Override
  public boolean cholesky(int n, View a) {
    if (n <= 2 * largestTriangle) {
      return (n < 2 * LEAST_PROVIDED_ORDER ? LOOPS : provider).cholesky(n, a);
    }
    int half = Math.min(start(1, 2, n), LONGEST_SIDE);
    if (!cholesky(half, a)) {
      return false;
    }
    solve(half, n - half, a.transposed(), a.from(0, half));
    rankUpdate(n - half, half, -1, a.from(0, half), a.from(half, half));
    return cholesky(n - half, a.from(half, half));
  }

  @Override
  public boolean eigen(int n, View a, double[] values, boolean withVectors) {
    return (n < LEAST_PROVIDED_ORDER ? LOOPS : provider).eigen(n, a, values, withVectors);
  }

  @Override
  public String toString() {
    return name;
  }
}
