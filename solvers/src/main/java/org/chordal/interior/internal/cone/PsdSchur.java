package org.chordal.interior.internal.cone;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.chordal.interior.internal.dense.Front;
import org.chordal.interior.internal.dense.Products;
import org.chordal.interior.internal.dense.Vectors;
import org.chordal.interior.internal.newton.Element;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.concurrent.Parallel;
import org.chordal.model.Block;

/**
 * A PSD cone's part of the Schur complement: the inner products of each A_i with L A_j R, for the
 * two symmetric matrices L and R of its scaling.
 *
 * <p>The matrices are taken densest first, each against itself and the sparser ones. One with few
 * nonzeros meets them entry by entry; another is multiplied out on its nonzero rows (Fujisawa,
 * Kojima and Nakata, 1997).
 */
final class PsdSchur implements Element {
  /** How many multiply-adds of a matrix product take as long as one pair of terms. */
  private static final double PRODUCT_SPEED = 16;

  private static final int COLUMNS_PER_TASK = 16;
  private static final double PARALLEL_WORK = 2e5;

  private final int n;
  private final double[] left;
  private final double[] right;
  private final int[] variables;
  private final int[] start;
  private final int[] rows;
  private final int[] columns;
  // Halved on the diagonal, so that every term stands for two mirrored entries.
  private final double[] values;

  PsdSchur(Block data, double[] left, double[] right) {
    this.left = left;
    this.right = right;
    n = data.size();
    int[] firsts =
        IntStream.iterate(0, t -> t < data.termCount(), data::endOfIndex)
            .filter(t -> data.index(t) != Block.CONSTANT)
            .boxed()
            .sorted(Comparator.comparingInt(t -> t - data.endOfIndex(t)))
            .mapToInt(t -> t)
            .toArray();
    int[] terms =
        Arrays.stream(firsts).flatMap(t -> IntStream.range(t, data.endOfIndex(t))).toArray();
    variables = Arrays.stream(firsts).map(data::index).toArray();
    start =
        IntStream.concat(IntStream.of(0), Arrays.stream(firsts).map(t -> data.endOfIndex(t) - t))
            .toArray();
    IntArrays.accumulate(start);
    rows = Arrays.stream(terms).map(data::row).toArray();
    columns = Arrays.stream(terms).map(data::column).toArray();
    values =
        Arrays.stream(terms)
            .mapToDouble(t -> data.value(t) / (data.row(t) == data.column(t) ? 2 : 1))
            .toArray();
  }

  @Override
  public int[] unknowns() {
    return variables;
  }

  @Override
  public void addTo(Front front, int[] at) {
    int tasks = (variables.length + COLUMNS_PER_TASK - 1) / COLUMNS_PER_TASK;
    if ((double) variables.length * values.length < PARALLEL_WORK) {
      addColumns(front, at, 0, variables.length);
    } else {
      Parallel.forEach(
          tasks,
          task ->
              addColumns(
                  front,
                  at,
                  task * COLUMNS_PER_TASK,
                  Math.min(variables.length, (task + 1) * COLUMNS_PER_TASK)));
    }
  }

  private void addColumns(Front front, int[] at, int from, int to) {
    Interruption.check();
    double[] atTerms = new double[values.length];
    for (int j = from; j < to; j++) {
      double terms = start[j + 1] - start[j];
      double rest = values.length - start[j];
      if (terms * rest <= rest + n * (terms + n * (4 + Math.min(n, 2 * terms)) / PRODUCT_SPEED)) {
        pairTerms(j, atTerms);
      } else {
        multiplyOut(j, atTerms);
      }
      for (int i = j; i < variables.length; i++) {
        front.add(
            at[i],
            at[j],
            Vectors.dot(start[i + 1] - start[i], values, start[i], atTerms, start[i]));
      }
    }
  }

  /** Both this and {@link #multiplyOut} give G + G' at each later term, for G = L A_j R. */
  private void pairTerms(int j, double[] atTerms) {

    Arrays.fill(atTerms, start[j], values.length, 0);
    for (int own = start[j]; own < start[j + 1]; own++) {
      int r = rows[own] * n;
      int s = columns[own] * n;
      double value = values[own];
      for (int t = start[j]; t < values.length; t++) {
        int p = rows[t];
        int q = columns[t];
        atTerms[t] +=
            value
                * (left[r + p] * right[s + q]
                    + left[s + p] * right[r + q]
                    + left[r + q] * right[s + p]
                    + left[s + q] * right[r + p]);
      }
    }
  }

  private void multiplyOut(int j, double[] atTerms) {
    int[] place = IntArrays.filled(n, -1);
    int count = 0;
    for (int t = start[j]; t < start[j + 1]; t++) {
      place[rows[t]] = place[rows[t]] < 0 ? count++ : place[rows[t]];
      place[columns[t]] = place[columns[t]] < 0 ? count++ : place[columns[t]];
    }
    double[] partial = new double[count * n];
    double[] picked = new double[count * n];
    for (int t = start[j]; t < start[j + 1]; t++) {
      Vectors.addMultiple(n, partial, place[rows[t]] * n, values[t], right, columns[t] * n);
      Vectors.addMultiple(n, partial, place[columns[t]] * n, values[t], right, rows[t] * n);
    }
    for (int row = 0; row < n; row++) {
      if (place[row] >= 0) {
        System.arraycopy(left, row * n, picked, place[row] * n, n);
      }
    }
    double[] product = new double[n * n];
    Products.add(
        n,
        n,
        count,
        1,
        Products.View.byRows(picked, 0, n).transposed(),
        Products.View.byRows(partial, 0, n),
        Products.View.byRows(product, 0, n));
    for (int t = start[j]; t < values.length; t++) {
      atTerms[t] = product[rows[t] * n + columns[t]] + product[columns[t] * n + rows[t]];
    }
  }
}
