package org.chordal.ordering.internal;

import org.chordal.internal.collect.Hashing;
import org.chordal.internal.collect.IndexedHeap;

/**
 * Approximate minimum mean fill (Rothberg and Eisenstat, 1998): the pairs among a supervariable's
 * neighbours, less those that the newest element joins already, shared among its members.
 */
final class ApproximateFillQueue implements PivotQueue {
  private final IndexedHeap heap;
  private final long seed;

  /** Seed 0 breaks ties towards the variable touched last; any other breaks them at random. */
  ApproximateFillQueue(int order, long seed) {
    heap = new IndexedHeap(order);
    this.seed = seed;
  }

  @Override
  public void offer(int variable, int degree, int inClique, int weight) {
    double fill = degree * (degree - 1.0) - inClique * (inClique - 1.0);
    heap.put(
        variable, fill / Math.sqrt(weight) + (seed == 0 ? 0 : Hashing.fraction(seed + variable)));
  }

  @Override
  public void remove(int variable) {
    heap.remove(variable);
  }

  @Override
  public int poll() {
    return heap.poll();
  }
}
