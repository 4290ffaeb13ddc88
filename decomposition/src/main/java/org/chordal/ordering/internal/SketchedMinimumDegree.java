package org.chordal.ordering.internal;

import java.util.function.IntConsumer;
import org.chordal.internal.collect.IndexedHeap;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.pattern.SparsityPattern;

/** Minimum degree with the degrees read from {@link FillSketches}. */
public final class SketchedMinimumDegree {
  /** The most that the sketches may take: four bytes for each vertex in each. */
  private static final long MEMORY_LIMIT = 1L << 30;

  private SketchedMinimumDegree() {}

  /**
   * The least of d uniform keys averages 1 / (d + 1), with a relative error of about 1 /
   * sqrt(sketches).
   */
  public static int[] approximate(SparsityPattern pattern, double epsilon, long seed) {
    FillSketches sketches = new FillSketches(pattern, seed, MEMORY_LIMIT);
    sketches.growTo((long) Math.ceil(1 / (epsilon * epsilon)));
    IndexedHeap queue = new IndexedHeap(pattern.order());
    int[] order = new int[pattern.order()];
    for (int step = 0; step < order.length; step++) {
      Interruption.check();
      sketches.drainChanged(vertex -> queue.put(vertex, 1 / sketches.meanKey(vertex) - 2));
      order[step] = queue.poll();
      sketches.eliminate(order[step]);
    }
    return order;
  }

  /**
   * A minimiser is a uniform sample of the neighbourhood, so k sketches miss one of d neighbours
   * with probability at most d exp(-k / d). Sketches are added until that is below n^-3 / 1000 for
   * the least degree seen.
   */
  public static int[] exact(SparsityPattern pattern, long seed) {
    int n = pattern.order();
    double sketchesPerNeighbor = 4 * Math.log(n + 1.0) + 7;
    FillSketches sketches = new FillSketches(pattern, seed, MEMORY_LIMIT);
    IndexedHeap queue = new IndexedHeap(n);
    int[] revealed = new int[n];
    boolean[] seen = new boolean[n];
    IntConsumer recount =
        vertex -> {
          revealed[vertex] = distinctMinimisers(sketches, vertex, seen);
          queue.put(vertex, revealed[vertex]);
        };
    int[] order = new int[n];
    for (int step = 0; step < n; step++) {
      Interruption.check();
      sketches.drainChanged(recount);
      while (queue.isEmpty()
          || sketches.count() < sketchesPerNeighbor * (revealed[queue.peek()] + 1)) {
        sketches.growTo(sketches.count() * 3L / 2 + (long) sketchesPerNeighbor);
        sketches.drainChanged(recount);
      }
      order[step] = queue.poll();
      sketches.eliminate(order[step]);
    }
    return order;
  }

  private static int distinctMinimisers(FillSketches sketches, int vertex, boolean[] seen) {
    IntList found = new IntList();
    for (int sketch = 0; sketch < sketches.count(); sketch++) {
      int minimiser = sketches.minimiser(vertex, sketch);
      if (!seen[minimiser]) {
        seen[minimiser] = true;
        found.add(minimiser);
      }
    }
    for (int i = 0; i < found.size(); i++) {
      seen[found.get(i)] = false;
    }
    return found.size();
  }
}
