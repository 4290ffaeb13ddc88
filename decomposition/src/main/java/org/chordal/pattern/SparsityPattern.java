package org.chordal.pattern;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.matrix.MatrixEntries;
import org.ejml.data.DMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The nonzero positions of a symmetric matrix, as an immutable undirected graph on its rows.
 *
 * <p>The whole diagonal belongs to every pattern, and a vertex is not its own neighbour. An entry
 * stands for its mirror image too, so either triangle or both give the same pattern.
 */
public final class SparsityPattern {
  private final int[] start;
  private final int[] adjacent;

  private SparsityPattern(int[] start, int[] adjacent) {
    this.start = start;
    this.adjacent = adjacent;
  }

  /** The union of the nonzero positions of square matrices. Stored zeros are left out. */
  public static SparsityPattern aggregate(DMatrix... matrices) {
    return aggregate(List.of(matrices));
  }

  /** The union of the nonzero positions of square matrices. Stored zeros are left out. */
  public static SparsityPattern aggregate(List<? extends DMatrix> matrices) {
    if (matrices.isEmpty()) {
      throw new IllegalArgumentException("an aggregate pattern needs at least one matrix");
    }
    int order = matrices.get(0).getNumRows();
    Builder builder = builder(order);
    int index = 0;
    for (DMatrix matrix : matrices) {
      MatrixEntries.requireOrder(matrix, order, "matrix " + index++);
      MatrixEntries.forEachNonzero(matrix, (row, column, value) -> builder.add(row, column));
    }
    return builder.build();
  }

  /** The pattern with the entries ({@code rows[k]}, {@code columns[k]}). */
  public static SparsityPattern of(int order, int[] rows, int[] columns) {
    if (rows.length != columns.length) {
      throw new IllegalArgumentException(
          "there are " + rows.length + " rows but " + columns.length + " columns");
    }
    Builder builder = builder(order);
    for (int k = 0; k < rows.length; k++) {
      builder.add(rows[k], columns[k]);
    }
    return builder.build();
  }

  /** Starts a pattern that holds the diagonal alone. */
  public static Builder builder(int order) {
    return new Builder(order);
  }

  /** The number of rows. */
  public int order() {
    return start.length - 1;
  }

  /** The number of entries strictly above the diagonal. */
  public int edgeCount() {
    return start[order()] / 2;
  }

  /** The number of off-diagonal entries in a row. */
  public int degree(int vertex) {
    return start[vertex + 1] - start[vertex];
  }

  /** The columns of a row's off-diagonal entries, ascending. */
  public int[] neighbors(int vertex) {
    return Arrays.copyOfRange(adjacent, start[vertex], start[vertex + 1]);
  }

  /**
   * For loops that must not allocate: the neighbours of v are {@link #neighborAt} the positions
   * from {@code rowStart(v)} up to {@code rowStart(v + 1)}.
   */
  public int rowStart(int vertex) {
    return start[vertex];
  }

  /** See {@link #rowStart}. */
  public int neighborAt(int position) {
    return adjacent[position];
  }

  /** Whether the entry is in the pattern. */
  public boolean contains(int row, int column) {
    Objects.checkIndex(row, order());
    Objects.checkIndex(column, order());
    return row == column || Arrays.binarySearch(adjacent, start[row], start[row + 1], column) >= 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SparsityPattern that
        && Arrays.equals(start, that.start)
        && Arrays.equals(adjacent, that.adjacent);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(start) + Arrays.hashCode(adjacent);
  }

  @Override
  public String toString() {
    return "pattern of order " + order() + " with " + edgeCount() + " edges";
  }

  /** Collects entries in any order, from either triangle, repeats included. */
  public static final class Builder {
    private final int order;
    private final IntList ends = new IntList(64);

    private Builder(int order) {
      if (order < 0) {
        throw new IllegalArgumentException("the order is negative: " + order);
      }
      this.order = order;
    }

    /** Adds an entry and its mirror image. */
    public Builder add(int row, int column) {
      if (row < 0 || row >= order || column < 0 || column >= order) {
        throw new IllegalArgumentException(
            "entry (" + row + ", " + column + ") is outside a matrix of order " + order);
      }
      if (row != column) {
        ends.add(row);
        ends.add(column);
      }
      return this;
    }

    /** Builds the pattern in time linear in the order and the entries. */
    public SparsityPattern build() {
      int[] start = new int[order + 1];
      for (int k = 0; k < ends.size(); k++) {
        start[ends.get(k) + 1]++;
      }
      IntArrays.accumulate(start);
      int[] next = start.clone();
      int[] unsorted = new int[ends.size()];
      for (int k = 0; k < ends.size(); k++) {
        unsorted[next[ends.get(k)]++] = ends.get(k ^ 1);
      }
      // Transposing a symmetric pattern sorts its rows, which puts repeats side by side.
      System.arraycopy(start, 0, next, 0, order);
      int[] sorted = new int[unsorted.length];
      for (int row = 0; row < order; row++) {
        for (int p = start[row]; p < start[row + 1]; p++) {
          int column = unsorted[p];
          if (next[column] == start[column] || sorted[next[column] - 1] != row) {
            sorted[next[column]++] = row;
          }
        }
      }
      int length = 0;
      for (int row = 0; row < order; row++) {
        int degree = next[row] - start[row];
        if (start[row] != length) {
          System.arraycopy(sorted, start[row], sorted, length, degree);
        }
        start[row] = length;
        length += degree;
      }
      start[order] = length;
      return new SparsityPattern(
          start, length == sorted.length ? sorted : Arrays.copyOf(sorted, length));
    }
  }
}
