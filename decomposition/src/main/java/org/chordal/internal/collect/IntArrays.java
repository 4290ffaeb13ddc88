package org.chordal.internal.collect;

import java.util.Arrays;

/** Small operations on {@code int[]}. */
public final class IntArrays {
  private IntArrays() {}

  public static int[] filled(int length, int value) {
    int[] array = new int[length];
    Arrays.fill(array, value);
    return array;
  }

  public static int[] identity(int length) {
    int[] array = new int[length];
    for (int i = 0; i < length; i++) {
      array[i] = i;
    }
    return array;
  }

  /** Inverts a permutation of 0 to {@code length - 1}, and refuses anything else. */
  public static int[] inverse(int[] permutation, int length) {
    if (permutation.length != length) {
      throw new IllegalArgumentException(
          "the permutation has " + permutation.length + " entries, but the order is " + length);
    }
    int[] inverse = filled(length, -1);
    for (int place = 0; place < length; place++) {
      int value = permutation[place];
      if (value < 0 || value >= length || inverse[value] >= 0) {
        String fault = value < 0 || value >= length ? "out of range" : "repeated";
        throw new IllegalArgumentException(
            "not a permutation: " + value + " at place " + place + " is " + fault);
      }
      inverse[value] = place;
    }
    return inverse;
  }

  /** Turns the count of group g, held at g + 1, into the start of each group. */
  public static void accumulate(int[] counts) {
    long total = 0;
    for (int i = 0; i < counts.length; i++) {
      total += counts[i];
      counts[i] = (int) total;
    }
    Capacity.checked(total, "an index");
  }

  /** The array whose entry i is {@code values[indices[i]]}. */
  public static int[] pick(int[] values, int[] indices) {
    int[] picked = new int[indices.length];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = values[indices[i]];
    }
    return picked;
  }
}
