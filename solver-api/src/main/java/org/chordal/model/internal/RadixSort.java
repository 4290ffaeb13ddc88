package org.chordal.model.internal;

import org.chordal.internal.collect.IntArrays;

/** A stable sort of items by several integer keys, in linear time whatever the keys' range. */
public final class RadixSort {
  private RadixSort() {}

  /** The items 0 to {@code count - 1} in order of their keys, the most significant given first. */
  public static int[] order(int count, int[]... keys) {
    int[] order = IntArrays.identity(count);
    int[] spare = new int[count];
    int digitBits = Math.max(4, Math.min(20, 32 - Integer.numberOfLeadingZeros(count)));
    int mask = (1 << digitBits) - 1;
    for (int k = keys.length - 1; k >= 0 && count > 1; k--) {
      int[] key = keys[k];
      int least = key[0];
      int most = key[0];
      for (int item = 1; item < count; item++) {
        least = Math.min(least, key[item]);
        most = Math.max(most, key[item]);
      }
      long range = (long) most - least;
      for (int shift = 0; range >> shift > 0; shift += digitBits) {
        int[] next = new int[(int) Math.min(mask, range >> shift) + 2];
        for (int item = 0; item < count; item++) {
          next[((key[item] - least) >>> shift & mask) + 1]++;
        }
        IntArrays.accumulate(next);
        for (int item : order) {
          spare[next[(key[item] - least) >>> shift & mask]++] = item;
        }
        int[] swap = order;
        order = spare;
        spare = swap;
      }
    }
    return order;
  }
}
