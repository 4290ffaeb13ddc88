package org.chordal.model.internal;

import java.util.Arrays;
import org.chordal.internal.collect.Capacity;
import org.chordal.internal.collect.IntArrays;

/** A growable list of (index, row, column, value), with indices from -1 and positions from 0. */
public final class TermList {
  public int[] indices;
  public int[] rows;
  public int[] columns;
  public double[] values;
  public int size;
  private boolean ascending = true;

  public TermList(int capacity) {
    indices = new int[capacity];
    rows = new int[capacity];
    columns = new int[capacity];
    values = new double[capacity];
  }

  /** A full list of ascending terms on these arrays. */
  public TermList(int[] indices, int[] rows, int[] columns, double[] values) {
    this.indices = indices;
    this.rows = rows;
    this.columns = columns;
    this.values = values;
    size = values.length;
  }

  /** Adds a term, in the upper triangle. */
  public void add(int index, int row, int column, double value) {
    if (size == indices.length) {
      resize(Capacity.grown(size));
    }
    indices[size] = index;
    rows[size] = Math.min(row, column);
    columns[size] = Math.max(row, column);
    values[size] = value;
    ascending = ascending && (size == 0 || compare(size - 1, size) < 0);
    size++;
  }

  /** Gives up the spare room. */
  public void trim() {
    if (size < indices.length) {
      resize(size);
    }
  }

  private void resize(int capacity) {
    indices = Arrays.copyOf(indices, capacity);
    rows = Arrays.copyOf(rows, capacity);
    columns = Arrays.copyOf(columns, capacity);
    values = Arrays.copyOf(values, capacity);
  }

  /** Whether the terms are in order and all at different places. */
  public boolean isAscending() {
    return ascending;
  }

  /** Compares two terms by index, row and column. */
  public int compare(int first, int second) {
    if (indices[first] != indices[second]) {
      return Integer.compare(indices[first], indices[second]);
    }
    return rows[first] != rows[second]
        ? rows[first] - rows[second]
        : columns[first] - columns[second];
  }

  /** The terms in order; those at one place stay as they were added. */
  public int[] sorted() {
    return ascending ? IntArrays.identity(size) : RadixSort.order(size, indices, rows, columns);
  }
}
