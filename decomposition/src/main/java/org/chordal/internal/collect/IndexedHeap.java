package org.chordal.internal.collect;

/** A binary min-heap of the items 0 to {@code capacity - 1}, whose keys can change. */
public final class IndexedHeap {
  private final int[] items;
  private final double[] keys;
  // One more than the item's slot, so that a fresh array means "absent".
  private final int[] placeOf;
  private int size;

  public IndexedHeap(int capacity) {
    items = new int[capacity];
    keys = new double[capacity];
    placeOf = new int[capacity];
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public boolean contains(int item) {
    return placeOf[item] != 0;
  }

  public int peek() {
    return items[0];
  }

  public int poll() {
    int least = items[0];
    remove(least);
    return least;
  }

  /** Inserts the item, or changes its key. */
  public void put(int item, double key) {
    settle(contains(item) ? placeOf[item] - 1 : size++, item, key);
  }

  /** Removes the item if it is there. */
  public void remove(int item) {
    if (contains(item)) {
      int slot = placeOf[item] - 1;
      placeOf[item] = 0;
      if (slot != --size) {
        settle(slot, items[size], keys[size]);
      }
    }
  }

  public void clear() {
    while (size > 0) {
      placeOf[items[--size]] = 0;
    }
  }

  /** Among equal keys the newcomer rises, so ties go to recently touched items. */
  private void settle(int from, int item, double key) {
    int slot = from;
    while (slot > 0 && key <= keys[(slot - 1) >> 1]) {
      int parent = (slot - 1) >> 1;
      place(slot, items[parent], keys[parent]);
      slot = parent;
    }
    for (int child = 2 * slot + 1; child < size; child = 2 * slot + 1) {
      if (child + 1 < size && keys[child + 1] < keys[child]) {
        child++;
      }
      if (keys[child] >= key) {
        break;
      }
      place(slot, items[child], keys[child]);
      slot = child;
    }
    place(slot, item, key);
  }

  private void place(int slot, int item, double key) {
    items[slot] = item;
    keys[slot] = key;
    placeOf[item] = slot + 1;
  }
}
