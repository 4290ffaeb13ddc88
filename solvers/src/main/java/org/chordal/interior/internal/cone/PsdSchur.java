package org.chordal.interior.internal.cone;

import java.util.Arrays;
import org.chordal.dense.Kernels;
import org.chordal.dense.View;
import org.chordal.interior.internal.dense.Front;
import org.chordal.interior.internal.newton.Element;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.concurrent.Parallel;
import org.chordal.internal.vector.Scratch;
import org.chordal.internal.vector.Vectors;

/**
 * A PSD cone's part of the Schur complement: the inner products of each A_i with L A_j R, for the
 * two symmetric matrices L and R of its scaling.
 *
 * <p>The matrices are taken densest first, each against itself and the sparser ones. One with few
 * nonzeros meets them entry by entry; another is multiplied out on its nonzero rows (Fujisawa,
 * Kojima and Nakata, 1997).
 */
final class PsdSchur implements Element {
  private static final int COLUMNS_PER_TASK = 16;
  private static final double PARALLEL_PAIRS = 2e5;

  private final Kernels kernels;
  private final int n;
  private final double[] left;
  private double[] right;
  private final int[] variables;
  private final int[] start;
  private final int[] rows;
  private final int[] columns;
  private final double[] values;

  /** From this matrix on, each has a single term. */
  private final int firstSingle;

  private static final ThreadLocal<Room> ROOM = ThreadLocal.withInitial(Room::new);

  private static final class Room {
    private final Scratch atTerms = new Scratch();
    private final Scratch partial = new Scratch();
    private final Scratch picked = new Scratch();
    private final Scratch product = new Scratch();
  }

  /** The two matrices, of order n, are read anew for each factorisation. */
  PsdSchur(Coefficients matrices, int n, double[] left, double[] right, Kernels kernels) {
    this.kernels = kernels;
    this.n = n;
    this.left = left;
    this.right = right;
    variables = matrices.variables();
    start = matrices.start();
    rows = matrices.rows();
    columns = matrices.columns();
    values = matrices.values();
    int first = variables.length;
    while (first > 0 && matrices.termCount(first - 1) == 1) {
      first--;
    }
    firstSingle = first;
  }

  void useLeftOnBothSides() {
    right = left;
  }

  @Override
  public int[] unknowns() {
    return variables;
  }

  @Override
  public void addTo(Front front, int[] at) {
    if ((double) variables.length * values.length < PARALLEL_PAIRS) {
      addColumns(front, at, 0, variables.length);
      return;
    }
    int width = Math.min(COLUMNS_PER_TASK, 1 + variables.length / COLUMNS_PER_TASK);
    Parallel.forEach(
        (variables.length + width - 1) / width,
        task ->
            addColumns(front, at, task * width, Math.min(variables.length, (task + 1) * width)));
  }

  private void addColumns(Front front, int[] at, int from, int to) {
    Interruption.check();
    Room room = ROOM.get();
    double[] atTerms = room.atTerms.of(values.length);
    for (int j = from; j < to; j++) {
      int terms = start[j + 1] - start[j];
      int rest = values.length - start[j];
      if (PsdWork.ofPairs(terms, rest) <= PsdWork.ofMultiplyingOut(n, terms, rest)) {
        Arrays.fill(atTerms, start[j], values.length, 0);
        for (int own = start[j]; own < start[j + 1]; own++) {
          pair(own, start[j], atTerms);
        }
      } else {
        multiplyOut(j, atTerms, room);
      }
      addColumn(front, at, j, atTerms);
    }
  }

  private void addColumn(Front front, int[] at, int j, double[] atTerms) {
    for (int i = j; i < firstSingle; i++) {
      front.add(
          at[i], at[j], Vectors.dot(start[i + 1] - start[i], values, start[i], atTerms, start[i]));
    }
    int first = Math.max(j, firstSingle);
    for (int i = first, t = start[first]; i < at.length; i++, t++) {
      front.add(at[i], at[j], values[t] * atTerms[t]);
    }
  }

  /** Both this and {@link #multiplyOut} give G + G' at each later term, for G = L A_j R. */
  private void pair(int own, int first, double[] atTerms) {
    int r = rows[own] * n;
    int s = columns[own] * n;
    if (r == s) {
      addPairs(first, 2 * values[own], r, r, atTerms);
    } else if (left == right) {
      addPairs(first, 2 * values[own], r, s, atTerms);
    } else {
      addPairs(first, values[own], r, s, atTerms);
      addPairs(first, values[own], s, r, atTerms);
    }
  }

  private void addPairs(int first, double value, int r, int s, double[] atTerms) {
    for (int t = first; t < values.length; t++) {
      int p = rows[t];
      int q = columns[t];
      atTerms[t] += value * (left[r + p] * right[s + q] + left[r + q] * right[s + p]);
    }
  }

  private void multiplyOut(int j, double[] atTerms, Room room) {
    int[] place = IntArrays.filled(n, -1);
    int count = 0;
    for (int t = start[j]; t < start[j + 1]; t++) {
      place[rows[t]] = place[rows[t]] < 0 ? count++ : place[rows[t]];
      place[columns[t]] = place[columns[t]] < 0 ? count++ : place[columns[t]];
    }
    double[] picked = room.picked.of(count * n);
    double[] partial = room.partial.of(count * n);
    double[] product = room.product.of(n * n);
    if (PsdWork.isDense(start[j + 1] - start[j], count)) {
      multiplyAsDense(j, place, count, room);
    } else {
      Arrays.fill(partial, 0, count * n, 0);
      for (int t = start[j]; t < start[j + 1]; t++) {
        Vectors.addMultiple(n, partial, place[rows[t]] * n, values[t], right, columns[t] * n);
        Vectors.addMultiple(n, partial, place[columns[t]] * n, values[t], right, rows[t] * n);
      }
    }
    pick(left, place, picked);
    kernels.multiply(
        n,
        n,
        count,
        1,
        View.byRows(picked, 0, n).transposed(),
        View.byRows(partial, 0, n),
        0,
        View.byRows(product, 0, n));
    for (int t = start[j]; t < values.length; t++) {
      atTerms[t] = product[rows[t] * n + columns[t]] + product[columns[t] * n + rows[t]];
    }
  }

  /** Leaves the nonzero rows of A_j R in the room's partial product. */
  private void multiplyAsDense(int j, int[] place, int count, Room room) {
    double[] matrix = room.product.of(count * count);
    double[] picked = room.picked.of(count * n);
    Arrays.fill(matrix, 0, count * count, 0);
    for (int t = start[j]; t < start[j + 1]; t++) {
      matrix[place[rows[t]] * count + place[columns[t]]] += values[t];
      matrix[place[columns[t]] * count + place[rows[t]]] += values[t];
    }
    pick(right, place, picked);
    kernels.multiply(
        count,
        n,
        count,
        1,
        View.byRows(matrix, 0, count),
        View.byRows(picked, 0, n),
        0,
        View.byRows(room.partial.of(count * n), 0, n));
  }

  private void pick(double[] matrix, int[] place, double[] picked) {
    for (int row = 0; row < n; row++) {
      if (place[row] >= 0) {
        System.arraycopy(matrix, row * n, picked, place[row] * n, n);
      }
    }
  }
}
