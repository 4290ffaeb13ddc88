package org.chordal.internal.collect;

import java.util.Arrays;

/** A growable list of {@code double}. */
public final class DoubleList {
  private double[] values;
  private int size;

  public DoubleList() {
    this(8);
  }

  public DoubleList(int capacity) {
    values = new double[Math.max(capacity, 2)];
  }

  public void add(double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, Capacity.grown(size));
    }
    values[size++] = value;
  }

  public double get(int index) {
    return values[index];
  }

  public void set(int index, double value) {
    values[index] = value;
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  public double[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
