package org.chordal.internal.collect;

import java.util.Arrays;

/**
 * Items bucketed by a key, in their own order within each bucket: group g is {@code items} from
 * {@code start[g]} up to {@code start[g + 1]}.
 */
public final class Groups {
  public final int[] start;
  public final int[] items;

  public Groups(int[] start, int[] items) {
    this.start = start;
    this.items = items;
  }

  /**
   * Buckets the indices of {@code keys} by counting sort, leaving out those with a negative key.
   */
  public static Groups byKey(int[] keys, int groupCount) {
    int[] start = new int[groupCount + 1];
    for (int key : keys) {
      if (key >= 0) {
        start[key + 1]++;
      }
    }
    IntArrays.accumulate(start);
    int[] next = Arrays.copyOf(start, groupCount);
    int[] items = new int[start[groupCount]];
    for (int i = 0; i < keys.length; i++) {
      if (keys[i] >= 0) {
        items[next[keys[i]]++] = i;
      }
    }
    return new Groups(start, items);
  }

  public int count() {
    return start.length - 1;
  }

  public int size(int group) {
    return start[group + 1] - start[group];
  }

  public int[] get(int group) {
    return Arrays.copyOfRange(items, start[group], start[group + 1]);
  }
}
