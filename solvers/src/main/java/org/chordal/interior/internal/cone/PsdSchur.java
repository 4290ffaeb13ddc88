package org.chordal.interior.internal.cone;

import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.chordal.dense.Kernels;
import org.chordal.dense.View;
import org.chordal.interior.internal.dense.Front;
import org.chordal.interior.internal.newton.Element;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.concurrent.Parallel;
import org.chordal.internal.vector.Scratch;
import org.chordal.internal.vector.Vectors;

/**
 * A PSD cone's part of the Schur complement: the inner products of each A_i with L A_j R, for the
 * two symmetric matrices L and R of its scaling.
 *
 * <p>The matrices are taken densest first, each against itself and the sparser ones. One with few
 * nonzeros meets them entry by entry. Another becomes an {@link OuterProducts}, which is evaluated
 * at their entries or else multiplied out (Fujisawa, Kojima and Nakata, 1997).
 */
final class PsdSchur implements Element {
  private static final int COLUMNS_PER_TASK = 16;
  private static final double PARALLEL_PAIRS = 2e5;
  private static final ThreadLocal<Room> ROOM = ThreadLocal.withInitial(Room::new);

  /** A large cone has its own rooms, which a thread would keep after the solve. */
  private final Queue<Room> idle = new ConcurrentLinkedQueue<>();

  private final Kernels kernels;
  private final int n;
  private final boolean isComplex;
  private final double[] left;
  private double[] right;
  private final Coefficients own;

  // The terms at which a product is needed.
  private final int[] start;
  private final int[] rows;
  private final int[] columns;
  private final double[] values;

  /** From this matrix on, each has a single such term. */
  private final int firstSingle;

  private static final class Room {
    private final Scratch atTerms = new Scratch();
    private final Scratch product = new Scratch();
    private final OuterProducts expansion = new OuterProducts();
  }

  /**
   * The two matrices, of order n, are read anew for each factorisation.
   *
   * @param isComplex whether all matrices are embedded, so that one copy of each term says enough
   */
  PsdSchur(
      Coefficients own, boolean isComplex, int n, double[] left, double[] right, Kernels kernels) {
    this.kernels = kernels;
    this.n = n;
    this.isComplex = isComplex;
    this.left = left;
    this.right = right;
    this.own = own;
    Coefficients met = isComplex ? own.withoutCopies() : own;
    start = met.start();
    rows = met.rows();
    columns = met.columns();
    values = met.values();
    int first = met.count();
    while (first > 0 && met.termCount(first - 1) == 1) {
      first--;
    }
    firstSingle = first;
  }

  void useLeftOnBothSides() {
    right = left;
  }

  @Override
  public int[] unknowns() {
    return own.variables();
  }

  @Override
  public double rowCount() {
    return Math.min(values.length, isComplex ? n * (n / 4.0) : n * (n + 1.0) / 2);
  }

  @Override
  public void addTo(Front front, int[] at) {
    int count = own.count();
    if ((double) count * values.length < PARALLEL_PAIRS) {
      addColumns(front, at, 0, count);
      return;
    }
    int width = Math.min(COLUMNS_PER_TASK, 1 + count / COLUMNS_PER_TASK);
    Parallel.forEach(
        (count + width - 1) / width,
        task -> addColumns(front, at, task * width, Math.min(count, (task + 1) * width)));
  }

  private void addColumns(Front front, int[] at, int from, int to) {
    Interruption.check();
    boolean isSmall = n <= PsdMethod.LARGEST_SMALL_ORDER;
    Room room = isSmall ? ROOM.get() : Objects.requireNonNullElseGet(idle.poll(), Room::new);
    for (int j = from; j < to; j++) {
      if (j >= firstSingle && own.termCount(j) == 1) {
        addSingle(front, at, j);
      } else if (own.termCount(j) <= 2 || values.length - start[j] < n) {
        addByPairs(front, at, j, room);
      } else {
        addByExpansion(front, at, j, room);
      }
    }
    if (!isSmall) {
      idle.add(room);
    }
  }

  private double[] cleared(int j, Room room) {
    double[] atTerms = room.atTerms.of(values.length);
    Arrays.fill(atTerms, start[j], values.length, 0);
    return atTerms;
  }

  /** A single term against those after it, which are single too, as all overlaps are. */
  private void addSingle(Front front, int[] at, int j) {
    double[] l = left;
    double[] m = right;
    int r = rows[start[j]] * n;
    int s = columns[start[j]] * n;
    double factor = values[start[j]];
    for (int i = j, t = start[j]; i < at.length; i++, t++) {
      int p = rows[t];
      int q = columns[t];
      double sum = l[r + p] * m[s + q] + l[r + q] * m[s + p];
      sum += r == s || l == m ? sum : l[s + p] * m[r + q] + l[s + q] * m[r + p];
      front.add(at[i], at[j], factor * values[t] * sum);
    }
  }

  private void addByPairs(Front front, int[] at, int j, Room room) {
    double[] atTerms = cleared(j, room);
    for (int t = own.start()[j]; t < own.start()[j + 1]; t++) {
      int r = own.rows()[t] * n;
      int s = own.columns()[t] * n;
      boolean isSymmetric = r == s || left == right;
      addOuterProduct(j, (isSymmetric ? 2 : 1) * own.values()[t], left, r, right, s, atTerms);
      if (!isSymmetric) {
        addOuterProduct(j, own.values()[t], left, s, right, r, atTerms);
      }
    }
    addColumn(front, at, j, atTerms);
  }

  private void addByExpansion(Front front, int[] at, int j, Room room) {
    OuterProducts expansion = room.expansion;
    expansion.set(own, j, n, left, right, kernels);
    double[] u = expansion.firstRows();
    double[] v = expansion.secondRows();
    int rest = values.length - start[j];
    if (PsdWork.ofEvaluating(expansion.count, rest)
        < PsdWork.ofMultiplyingOut(n, expansion.count, rest)) {
      double[] atTerms = cleared(j, room);
      for (int k = 0; k < expansion.count; k++) {
        addOuterProduct(j, 1, u, k * n, v, k * n, atTerms);
      }
      addColumn(front, at, j, atTerms);
      return;
    }
    double[] product = room.product.of(n * n);
    kernels.multiply(
        n,
        n,
        expansion.count,
        1,
        View.byRows(u, 0, n).transposed(),
        View.byRows(v, 0, n),
        0,
        View.byRows(product, 0, n));
    for (int i = j; i < at.length; i++) {
      front.add(at[i], at[j], innerProduct(i, product));
    }
  }

  /** Adds a multiple of uv' + vu' at the terms from matrix j on. The rows begin at r and s. */
  private void addOuterProduct(
      int j, double factor, double[] u, int r, double[] v, int s, double[] atTerms) {
    for (int t = start[j]; t < values.length; t++) {
      int p = rows[t];
      int q = columns[t];
      atTerms[t] += factor * (u[r + p] * v[s + q] + u[r + q] * v[s + p]);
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

  private double innerProduct(int i, double[] product) {
    double sum = 0;
    for (int t = start[i], end = start[i + 1]; t < end; t++) {
      sum += values[t] * (product[rows[t] * n + columns[t]] + product[columns[t] * n + rows[t]]);
    }
    return sum;
  }
}
