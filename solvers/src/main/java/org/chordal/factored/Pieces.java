package org.chordal.factored;

import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.concurrent.Parallel;

/**
 * A range cut into pieces that stay in the cache, for loops on all threads. The cuts depend on the
 * problem alone, so no sum depends on the number of threads.
 */
final class Pieces {
  /** About so many rows of a factor are read for one piece. */
  private static final int READS = 4096;

  /** Fewer pieces are done before another thread wakes. */
  private static final int LEAST_TO_SHARE = 4;

  private final int[] cuts;
  private final double[] sums;

  /** Work on the range from one number up to another. */
  @FunctionalInterface
  interface Sum {
    double over(int from, int to);
  }

  /** Work without a result. */
  @FunctionalInterface
  interface Task {
    void over(int from, int to);
  }

  /** The whole range takes so many reads, and may be cut before the numbers that pass the test. */
  Pieces(int count, double reads, IntPredicate mayCutBefore) {
    IntList found = new IntList();
    found.add(0);
    for (int i = 1; i < count; i++) {
      if ((i - found.get(found.size() - 1)) * reads >= (double) READS * count
          && mayCutBefore.test(i)) {
        found.add(i);
      }
    }
    found.add(count);
    cuts = found.toArray();
    sums = new double[cuts.length - 1];
  }

  double sum(Sum work) {
    IntConsumer body = piece -> sums[piece] = work.over(cuts[piece], cuts[piece + 1]);
    if (sums.length >= LEAST_TO_SHARE) {
      Parallel.forEach(sums.length, body);
    } else {
      Interruption.check();
      for (int piece = 0; piece < sums.length; piece++) {
        body.accept(piece);
      }
    }
    double total = 0;
    for (double sum : sums) {
      total += sum;
    }
    return total;
  }

  void forEach(Task work) {
    sum(
        (from, to) -> {
          work.over(from, to);
          return 0;
        });
  }
}
