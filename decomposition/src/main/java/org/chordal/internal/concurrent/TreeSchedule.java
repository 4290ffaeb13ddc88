package org.chordal.internal.concurrent;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.chordal.internal.collect.Groups;
import org.chordal.internal.collect.IntArrays;

/**
 * The order of parallel work on a forest whose nodes come before their parents.
 *
 * <p>A node may be too small a task, and a whole subtree too large, as in a path. So the forest is
 * cut into <em>clusters</em> of about a given work, and those of one height run together. That
 * takes linear time, and does not depend on the threads.
 */
public final class TreeSchedule {
  private final Groups clusters;
  private final Groups levels;

  /**
   * Sibling subtrees are gathered into a cluster, which is closed as soon as it reaches the grain.
   */
  public TreeSchedule(int[] parents, IntToDoubleFunction work, double grain) {
    int count = parents.length;
    // By parent, with one more for the roots: the work below it that is in no closed cluster, and
    // the first child that has some of it.
    double[] gathered = new double[count + 1];
    int[] firstOpen = IntArrays.filled(count + 1, -1);
    int[] leaderOf = new int[count];
    int[] clusterOf = IntArrays.filled(count, -1);
    int clusterCount = 0;
    for (int k = 0; k < count; k++) {
      int parent = parents[k] < 0 ? count : parents[k];
      firstOpen[parent] = firstOpen[parent] < 0 ? k : firstOpen[parent];
      leaderOf[k] = firstOpen[parent];
      gathered[parent] += gathered[k] + work.applyAsDouble(k);
      if (gathered[parent] >= grain || k == count - 1) {
        clusterOf[leaderOf[k]] = clusterCount++;
        gathered[parent] = 0;
        firstOpen[parent] = -1;
      }
    }
    for (int k = count - 1; k >= 0; k--) {
      clusterOf[k] = clusterOf[clusterOf[leaderOf[k]] >= 0 ? leaderOf[k] : parents[k]];
    }
    int[] heights = new int[clusterCount];
    int levelCount = 0;
    for (int k = 0; k < count; k++) {
      int height = heights[clusterOf[k]];
      levelCount = Math.max(levelCount, height + 1);
      if (parents[k] >= 0 && clusterOf[parents[k]] != clusterOf[k]) {
        heights[clusterOf[parents[k]]] = Math.max(heights[clusterOf[parents[k]]], height + 1);
      }
    }
    clusters = Groups.byKey(clusterOf, clusterCount);
    levels = Groups.byKey(heights, levelCount);
  }

  /** Visits children before their parents, and stops soon after a visit has given false. */
  public boolean upward(IntPredicate visit) {
    return traverse(true, visit);
  }

  /** The same, with parents first. */
  public boolean downward(IntPredicate visit) {
    return traverse(false, visit);
  }

  private boolean traverse(boolean isUpward, IntPredicate visit) {
    AtomicBoolean succeeds = new AtomicBoolean(true);
    for (int step = 0; step < levels.count() && succeeds.get(); step++) {
      Interruption.check();
      int level = isUpward ? step : levels.count() - 1 - step;
      Parallel.forEach(
          levels.size(level),
          task -> {
            int cluster = levels.items[levels.start[level] + task];
            int size = clusters.size(cluster);
            for (int i = 0; i < size && succeeds.get(); i++) {
              if (!visit.test(
                  clusters.items[clusters.start[cluster] + (isUpward ? i : size - 1 - i)])) {
                succeeds.set(false);
              }
            }
          });
    }
    return succeeds.get();
  }
}
