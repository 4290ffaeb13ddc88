package org.chordal.transform.internal.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chordal.internal.collect.IndexedHeap;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.constants.Defaults;
import org.chordal.model.internal.RadixSort;

/**
 * Finds lines that are combinations of others (Andersen, 1995).
 *
 * <p>A line with a key of its own is independent, and setting such lines aside in turn mostly
 * leaves nothing. The rest go through sparse Gaussian elimination, shortest first. An entry counts
 * as zero when it has cancelled against the terms that made it, which holds in any units. The work
 * is held to a multiple of the nonzeros, and what is not found by then is left to the solver.
 */
final class Dependence {
  private static final long BASE_WORK = 2_000_000;
  private static final int WORK_PER_NONZERO = 10;

  /**
   * A pivot is at least this share of the largest entry, which bounds the growth of the weights.
   */
  private static final double PIVOT_THRESHOLD = 0.1;

  private final SparseVectors lines;
  private final int[] counts;
  private final double[] largest;

  // A reduced line holds its entries, and from keyCount on the weights of the lines that it sums.
  private final List<Reduced> pivots = new ArrayList<>();
  private final int[] pivotOf;
  private final double[] sums;
  private final double[] magnitudes;
  private final IntList touched = new IntList();
  private final IndexedHeap waiting;
  private long work;

  private record Reduced(int key, double pivot, int[] keys, double[] values) {}

  private Dependence(SparseVectors lines) {
    this.lines = lines;
    counts = new int[lines.keyCount];
    largest = new double[lines.keyCount];
    pivotOf = IntArrays.filled(lines.keyCount + lines.count, -1);
    sums = new double[pivotOf.length];
    magnitudes = new double[pivotOf.length];
    waiting = new IndexedHeap(lines.count);
  }

  /** Combinations among the given lines, none of which uses the line of another. */
  static List<Combination> among(SparseVectors lines, BitSet candidates) {
    Dependence search = new Dependence(lines);
    int[] core = search.withoutPrivateKeys(candidates).stream().toArray();
    long budget = BASE_WORK + (long) WORK_PER_NONZERO * lines.values.length;
    List<Combination> found = new ArrayList<>();
    for (int k : RadixSort.order(core.length, Arrays.stream(core).map(lines::length).toArray())) {
      if (search.work > budget) {
        break;
      }
      Interruption.check();
      search.reduce(core[k]).ifPresent(found::add);
    }
    return found;
  }

  private BitSet withoutPrivateKeys(BitSet candidates) {
    BitSet left = (BitSet) candidates.clone();
    // A key knows its lines only by their number and their sum, which is enough when there is one.
    int[] holders = new int[lines.keyCount];
    for (int line = left.nextSetBit(0); line >= 0; line = left.nextSetBit(line + 1)) {
      for (int p = lines.start[line]; p < lines.start[line + 1]; p++) {
        counts[lines.keys[p]]++;
        holders[lines.keys[p]] ^= line;
        largest[lines.keys[p]] = Math.max(largest[lines.keys[p]], Math.abs(lines.values[p]));
      }
    }
    IntList lonely = new IntList();
    IntStream.range(0, counts.length).filter(key -> counts[key] == 1).forEach(lonely::add);
    while (!lonely.isEmpty()) {
      int key = lonely.removeLast();
      if (counts[key] == 1) {
        int line = holders[key];
        left.clear(line);
        for (int p = lines.start[line]; p < lines.start[line + 1]; p++) {
          holders[lines.keys[p]] ^= line;
          if (--counts[lines.keys[p]] == 1) {
            lonely.add(lines.keys[p]);
          }
        }
      }
    }
    return left;
  }

  /** Returns the line as a combination of the earlier ones, or else makes it the next pivot. */
  private Optional<Combination> reduce(int line) {
    add(lines.keyCount + line, 1, -1);
    for (int p = lines.start[line]; p < lines.start[line + 1]; p++) {
      add(lines.keys[p], lines.values[p], -1);
    }
    while (!waiting.isEmpty()) {
      int step = waiting.poll();
      Reduced earlier = pivots.get(step);
      double factor = isZero(earlier.key) ? 0 : -sums[earlier.key] / earlier.pivot;
      for (int p = 0; factor != 0 && p < earlier.keys.length; p++) {
        add(earlier.keys[p], factor * earlier.values[p], step);
      }
      sums[earlier.key] = 0;
    }
    int[] keys = nonzeroKeys();
    double[] values = new double[keys.length];
    Arrays.setAll(values, k -> sums[keys[k]]);
    int pivot = choosePivot(keys);
    if (pivot >= 0) {
      pivotOf[pivot] = pivots.size();
      pivots.add(new Reduced(pivot, sums[pivot], keys, values));
    }
    Optional<Combination> found = pivot >= 0 ? Optional.empty() : Optional.of(sumOf(line, keys));
    while (!touched.isEmpty()) {
      int key = touched.removeLast();
      sums[key] = 0;
      magnitudes[key] = 0;
    }
    return found;
  }

  private int[] nonzeroKeys() {
    IntList keys = new IntList(touched.size());
    for (int k = 0; k < touched.size(); k++) {
      if (!isZero(touched.get(k))) {
        keys.add(touched.get(k));
      }
    }
    return keys.toArray();
  }

  /** For a line of which only the weights are left. */
  private Combination sumOf(int line, int[] keys) {
    int[] others = Arrays.stream(keys).filter(key -> key != lines.keyCount + line).toArray();
    return new Combination(
        line,
        Arrays.stream(others).map(key -> key - lines.keyCount).toArray(),
        Arrays.stream(others).mapToDouble(key -> -sums[key]).toArray());
  }

  private void add(int key, double value, int step) {
    work++;
    if (magnitudes[key] == 0 && value != 0) {
      touched.add(key);
      if (pivotOf[key] > step) {
        waiting.put(pivotOf[key], pivotOf[key]);
      }
    }
    sums[key] += value;
    magnitudes[key] += Math.abs(value);
  }

  private boolean isZero(int key) {
    return Math.abs(sums[key]) <= Defaults.Frozen.CANCELLATION * magnitudes[key];
  }

  /** Among the entries that are large enough, the one in the fewest lines; -1 if none is left. */
  private int choosePivot(int[] keys) {
    double most = 0;
    for (int key : keys) {
      most = Math.max(most, sizeOf(key));
    }
    int pivot = -1;
    for (int key : keys) {
      if (key < lines.keyCount
          && sizeOf(key) >= PIVOT_THRESHOLD * most
          && (pivot < 0 || counts[key] < counts[pivot])) {
        pivot = key;
      }
    }
    return pivot;
  }

  private double sizeOf(int key) {
    return key < lines.keyCount ? Math.abs(sums[key]) / largest[key] : 0;
  }
}
