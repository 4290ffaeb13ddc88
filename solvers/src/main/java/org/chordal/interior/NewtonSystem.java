package org.chordal.interior;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.concurrent.Parallel;
import org.jspecify.annotations.Nullable;

/**
 * Assembles, factors and solves the Newton system front by front, with independent fronts in
 * parallel.
 */
final class NewtonSystem {
  /**
   * Every diagonal entry grows by this share, a few roundings' worth; refinement takes it out
   * again.
   */
  private static final double STATIC_REGULARISATION = 2e-15;

  /**
   * A pivot that has cancelled to less than this share of what went into it may be all rounding.
   */
  private static final double NOISE = 1e-11;

  private static final double LEAST_PIVOT = 1e-14;
  private static final double STAND_IN_PIVOT = 1e-9;

  private final NewtonPattern pattern;
  private final AssemblyTree tree;
  private final int[][] elementIndices;
  private final int[][] indicesInParent;
  private final double[][] factors;
  private final @Nullable Update[] updates;

  /**
   * An eliminated front, and the magnitude of all that has been added to each of its diagonal
   * entries.
   */
  private record Update(Front front, double[] magnitudes) {}

  NewtonSystem(NewtonPattern pattern, AssemblyTree tree) {
    this.pattern = pattern;
    this.tree = tree;
    elementIndices = new int[pattern.elements.size()][];
    indicesInParent = new int[tree.count][];
    factors = new double[tree.count][];
    updates = new Update[tree.count];
    int[] indexOf = new int[pattern.unknownCount()];
    for (int k = 0; k < tree.count; k++) {
      for (int i = 0; i < tree.unknowns[k].length; i++) {
        indexOf[tree.unknowns[k][i]] = i;
      }
      for (int e : tree.elementsOf.get(k)) {
        elementIndices[e] = IntArrays.pick(indexOf, pattern.elements.get(e).unknowns());
      }
      for (int child : tree.children.get(k)) {
        indicesInParent[child] =
            IntArrays.pick(
                indexOf,
                Arrays.copyOfRange(
                    tree.unknowns[child], tree.pivotCounts[child], tree.unknowns[child].length));
      }
    }
  }

  int variableCount() {
    return pattern.variableCount;
  }

  int unknownCount() {
    return pattern.unknownCount();
  }

  /** False if the system holds NaN. */
  boolean factor() {
    AtomicBoolean sound = new AtomicBoolean(true);
    for (int level = 0; level < tree.levels.count() && sound.get(); level++) {
      Interruption.check();
      int[] fronts = tree.levels.get(level);
      Parallel.forEach(fronts.length, i -> sound.compareAndSet(!factor(fronts[i]), false));
    }
    return sound.get();
  }

  private boolean factor(int k) {
    int[] unknowns = tree.unknowns[k];
    int pivots = tree.pivotCounts[k];
    Front front = new Front(unknowns.length);
    for (int e : tree.elementsOf.get(k)) {
      pattern.elements.get(e).addTo(front, elementIndices[e]);
    }
    double[] magnitudes = new double[front.order];
    for (int i = 0; i < front.order; i++) {
      magnitudes[i] = Math.abs(front.entries[i * front.order + i]);
      front.entries[i * front.order + i] *= 1 + STATIC_REGULARISATION;
    }
    for (int child : tree.children.get(k)) {
      addChild(front, magnitudes, child);
    }
    boolean sound =
        front.eliminate(
            pivots,
            (column, computed) -> {
              double magnitude =
                  magnitudes[column] + eliminatedMagnitude(front, unknowns[column], column, column);
              return (pattern.negative.get(unknowns[column]) ? -1 : 1)
                  * regularised(Math.abs(computed), magnitude);
            });
    for (int i = pivots; i < front.order; i++) {
      magnitudes[i] += eliminatedMagnitude(front, unknowns[i], i, pivots);
    }
    factors[k] =
        pivots == front.order ? front.entries : Arrays.copyOf(front.entries, pivots * front.order);
    updates[k] = pivots == front.order ? null : new Update(front, magnitudes);
    return sound;
  }

  /**
   * For a curved variable this adds little to the assembled diagonal, and is not worth its strided
   * reads.
   */
  private double eliminatedMagnitude(Front front, int unknown, int row, int columns) {
    double sum = 0;
    for (int column = pattern.curved.get(unknown) ? columns : 0; column < columns; column++) {
      sum += Math.pow(front.entries[column * front.order + row], 2);
    }
    return sum;
  }

  private double regularised(double pivot, double magnitude) {
    if (magnitude == 0) {
      return STAND_IN_PIVOT;
    }
    // With borders, a vanished pivot is no fault: a later one makes up for it, and must not be
    // swamped.
    boolean standIn = pivot < NOISE * magnitude && !pattern.borderVariables.isEmpty();
    return Math.max(pivot, (standIn ? STAND_IN_PIVOT : LEAST_PIVOT) * magnitude);
  }

  private void addChild(Front front, double[] magnitudes, int child) {
    Update update = Objects.requireNonNull(updates[child]);
    updates[child] = null;
    int[] at = indicesInParent[child];
    int skipped = tree.pivotCounts[child];
    for (int column = 0; column < at.length; column++) {
      magnitudes[at[column]] += update.magnitudes[skipped + column];
      int source = (skipped + column) * update.front.order + skipped;
      for (int row = column; row < at.length; row++) {
        front.add(at[row], at[column], update.front.entries[source + row]);
      }
    }
  }

  /** Replaces a right side by the solution. */
  void solve(double[] vector) {
    for (int k = 0; k < tree.count; k++) {
      sweep(k, vector, true);
    }
    pattern.negative.stream().forEach(unknown -> vector[unknown] = -vector[unknown]);
    for (int k = tree.count - 1; k >= 0; k--) {
      sweep(k, vector, false);
    }
  }

  private void sweep(int k, double[] vector, boolean forward) {
    int[] unknowns = tree.unknowns[k];
    double[] local = new double[unknowns.length];
    for (int i = 0; i < local.length; i++) {
      local[i] = vector[unknowns[i]];
    }
    if (forward) {
      Front.solveForward(factors[k], local.length, tree.pivotCounts[k], local);
    } else {
      Front.solveBackward(factors[k], local.length, tree.pivotCounts[k], local);
    }
    for (int i = 0; i < local.length; i++) {
      vector[unknowns[i]] = local[i];
    }
  }
}
