package org.chordal.internal.collect;

import java.util.Arrays;

/** A growable list of {@code int}. */
public final class IntList {
  private int[] values;
  private int size;

  public IntList() {
    this(8);
  }

  public IntList(int capacity) {
    values = new int[Math.max(capacity, 2)];
  }

  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, Capacity.grown(size));
    }
    values[size++] = value;
  }

  public void addAll(int[] more) {
    for (int value : more) {
      add(value);
    }
  }

  public int get(int index) {
    return values[index];
  }

  public void set(int index, int value) {
    values[index] = value;
  }

  public int removeLast() {
    return values[--size];
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
