package org.chordal.merge;

import java.util.Arrays;
import org.chordal.internal.collect.DisjointSets;
import org.chordal.tree.CliqueTree;

/** See {@link MergeStrategy#cliqueTree(int, int)}. */
record ParentChildMerge(int fill, int size) implements MergeStrategy {
  ParentChildMerge {
    if (fill < 0 || size < 0) {
      throw new IllegalArgumentException(
          "a threshold is negative: fill " + fill + ", size " + size);
    }
  }

  @Override
  public CliqueTree merge(CliqueTree tree) {
    int[] sizes = new int[tree.cliqueCount()];
    Arrays.setAll(sizes, tree::cliqueSize);
    DisjointSets groups = new DisjointSets(sizes.length);
    for (int child = 0; child < sizes.length; child++) {
      int parent = tree.parent(child);
      if (parent < 0) {
        continue;
      }
      int fresh = sizes[child] - tree.separatorSize(child);
      long added = (long) fresh * (sizes[parent] - tree.separatorSize(child));
      if (added <= fill || Math.max(fresh, sizes[parent] - tree.separatorSize(parent)) <= size) {
        groups.absorb(parent, child);
        sizes[parent] += fresh;
      }
    }
    return tree.merge(groups.representatives());
  }
}
