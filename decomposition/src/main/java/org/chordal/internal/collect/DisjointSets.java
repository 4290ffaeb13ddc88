package org.chordal.internal.collect;

/** Union-find with path halving, in which the caller chooses the representative. */
public final class DisjointSets {
  private final int[] link;

  public DisjointSets(int size) {
    link = IntArrays.identity(size);
  }

  public int find(int element) {
    int at = element;
    while (link[at] != at) {
      link[at] = link[link[at]];
      at = link[at];
    }
    return at;
  }

  /** Joins the set represented by {@code absorbed} to the set of {@code kept}. */
  public void absorb(int kept, int absorbed) {
    link[absorbed] = kept;
  }

  /** The representative of every element. */
  public int[] representatives() {
    int[] representatives = new int[link.length];
    for (int i = 0; i < link.length; i++) {
      representatives[i] = find(i);
    }
    return representatives;
  }
}
