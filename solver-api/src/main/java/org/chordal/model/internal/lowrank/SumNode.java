package org.chordal.model.internal.lowrank;

import java.util.Arrays;
import org.chordal.completion.EntryVisitor;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One cone of {@link SubtreeSums}. Its rows are its <em>own</em> ones, and then its separator. The
 * own rows are the vertices that are new in it, and then the sums of its children. With its parent
 * it <em>shares</em> its own sums, and then its separator.
 */
public final class SumNode {
  final int[] fresh;
  final int[] separator;
  final int[] children;

  /** What each row stands for: a vertex, or from the order on a sum. */
  final int[] ids;

  /** Orthonormal combinations of the own rows. */
  double[][] sums = {};

  int firstSum;
  int parent = -1;
  int[] placesInParent = {};

  /** The vectors whose terms stand in this cone, and each as a combination of its rows. */
  int[] closing = {};

  double[][] closingRows = {};

  SumNode(int[] fresh, int[] separator, int[] children, int[] childSums) {
    this.fresh = fresh;
    this.separator = separator;
    this.children = children;
    ids = Arrays.copyOf(fresh, fresh.length + childSums.length + separator.length);
    System.arraycopy(childSums, 0, ids, fresh.length, childSums.length);
    System.arraycopy(separator, 0, ids, ownCount(), separator.length);
  }

  public int size() {
    return ids.length;
  }

  int ownCount() {
    return ids.length - separator.length;
  }

  public int sharedCount() {
    return sums.length + separator.length;
  }

  public int[] children() {
    return children;
  }

  /** The parent's row for one of the shared ones. */
  public int placeInParent(int shared) {
    return placesInParent[shared];
  }

  int sharedId(int shared) {
    return shared < sums.length ? firstSum + shared : separator[shared - sums.length];
  }

  /** The row of a vertex of this cone, or of a child's sum. */
  public int placeOf(int id) {
    int own = Arrays.binarySearch(ids, 0, ownCount(), id);
    return own >= 0 ? own : ownCount() + Arrays.binarySearch(separator, id);
  }

  /** Visits the upper triangle of pq' + qp' for two shared rows, or of pp' for one. */
  public void forEachOfPair(int first, int second, EntryVisitor visitor) {
    int shift = ownCount() - sums.length;
    if (first >= sums.length) {
      visitor.visit(shift + first, shift + second, 1);
    } else if (second >= sums.length) {
      for (int row = 0; row < ownCount(); row++) {
        visitor.visit(row, shift + second, sums[first][row]);
      }
    } else {
      forEachOfProduct(sums[first], sums[second], first == second, visitor);
    }
  }

  /** The same for two of the vectors whose terms stand here. */
  public void forEachOfVectors(int first, int second, EntryVisitor visitor) {
    forEachOfProduct(rowOfVector(first), rowOfVector(second), first == second, visitor);
  }

  double[] rowOfVector(int vector) {
    return closingRows[Arrays.binarySearch(closing, vector)];
  }

  private static void forEachOfProduct(
      double[] p, double[] q, boolean isSquare, EntryVisitor visitor) {
    for (int row = 0; row < p.length; row++) {
      for (int column = row; column < p.length; column++) {
        visitor.visit(row, column, p[row] * q[column] + (isSquare ? 0 : q[row] * p[column]));
      }
    }
  }

  /** The orthonormal matrix E whose rows give the shared rows in terms of this cone's. */
  DMatrixRMaj sharedRows() {
    DMatrixRMaj rows = new DMatrixRMaj(sharedCount(), size());
    for (int k = 0; k < sums.length; k++) {
      System.arraycopy(sums[k], 0, rows.data, k * size(), ownCount());
    }
    for (int k = 0; k < separator.length; k++) {
      rows.unsafe_set(sums.length + k, ownCount() + k, 1);
    }
    return rows;
  }

  /** The matrix EME' that one on this cone's rows has on the shared ones. */
  public DMatrixRMaj sharedPart(DMatrixRMaj matrix) {
    DMatrixRMaj rows = sharedRows();
    return CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(rows, matrix, null), rows, null);
  }

  /** Adds factor E'ME to a matrix on this cone's rows. */
  void addShared(double factor, DMatrixRMaj shared, DMatrixRMaj target) {
    for (int p = 0; p < sharedCount(); p++) {
      for (int q = p; q < sharedCount(); q++) {
        double weight = factor * shared.unsafe_get(p, q);
        forEachOfPair(
            p, q, (row, column, value) -> addMirrored(target, row, column, weight * value));
      }
    }
  }

  public static void addMirrored(DMatrixRMaj target, int row, int column, double value) {
    target.data[row * target.numCols + column] += value;
    target.data[column * target.numCols + row] += row == column ? 0 : value;
  }
}
