package org.chordal.interior.internal.newton;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.chordal.dense.Kernels;
import org.chordal.interior.internal.dense.Front;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.concurrent.Parallel;
import org.jspecify.annotations.Nullable;

/**
 * Assembles, factors and solves the Newton system front by front, with independent fronts in
 * parallel.
 *
 * <p>Each pivot grows by a share of the magnitudes that went into it, and refinement takes that out
 * again. The share starts at one rounding error, since it hides the directions of least curvature.
 * A front in which a pivot still comes out with the wrong sign is factored again with more.
 */
public final class NewtonSystem {
  private static final double LEAST_REGULARISATION = 2e-16;
  private static final double MOST_REGULARISATION = 1e-9;
  private static final double GROWTH = 6;

  /**
   * The first system is as well scaled as the data, so a pivot that cancels to this share there is
   * zero for good: its equation or variable depends on others, or is held only by later equations.
   */
  private static final double DEPENDENT = 1e-12;

  /** The share that stands in for such a pivot, large enough not to swamp the later ones. */
  private static final double STAND_IN = 1e-9;

  private final NewtonPattern pattern;
  private final AssemblyTree tree;
  private final Kernels kernels;
  private final int[][] elementIndices;
  private final int[][] indicesInParent;
  private final double[][] factors;
  private final double[] local;
  private final double[] regularisation;
  private final boolean[] isDependent;
  private boolean isFirst = true;
  private final @Nullable Update[] updates;

  /**
   * An eliminated front, and the magnitude of all that has been added to each of its diagonal
   * entries.
   */
  private record Update(Front front, double[] magnitudes) {}

  public NewtonSystem(NewtonPattern pattern, AssemblyTree tree, Kernels kernels) {
    this.kernels = kernels;
    this.pattern = pattern;
    this.tree = tree;
    elementIndices = new int[pattern.elements.size()][];
    indicesInParent = new int[tree.count][];
    factors = new double[tree.count][];
    updates = new Update[tree.count];
    regularisation = new double[tree.count];
    Arrays.fill(regularisation, LEAST_REGULARISATION);
    isDependent = new boolean[pattern.unknownCount()];
    local = new double[Stream.of(tree.unknowns).mapToInt(front -> front.length).max().orElse(0)];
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

  public int unknownCount() {
    return pattern.unknownCount();
  }

  /** False if the system holds NaN. */
  public boolean factor() {
    AtomicBoolean sound = new AtomicBoolean(true);
    for (int level = 0; level < tree.levels.count() && sound.get(); level++) {
      Interruption.check();
      int[] fronts = tree.levels.get(level);
      Parallel.forEach(fronts.length, i -> sound.compareAndSet(!factor(fronts[i]), false));
    }
    isFirst = false;
    return sound.get();
  }

  private boolean factor(int k) {
    while (!tryToFactor(k)) {
      if (regularisation[k] >= MOST_REGULARISATION) {
        return false;
      }
      regularisation[k] *= GROWTH;
    }
    for (int child : tree.children.get(k)) {
      updates[child] = null;
    }
    return true;
  }

  private boolean tryToFactor(int k) {
    int[] unknowns = tree.unknowns[k];
    int pivots = tree.pivotCounts[k];
    Front front =
        pivots == unknowns.length && factors[k] != null
            ? Front.reusing(pivots, factors[k])
            : new Front(unknowns.length);
    for (int e : tree.elementsOf.get(k)) {
      pattern.elements.get(e).addTo(front, elementIndices[e]);
    }
    double[] magnitudes = new double[front.order];
    for (int i = 0; i < front.order; i++) {
      magnitudes[i] = Math.abs(front.entries[i * front.order + i]);
    }
    for (int child : tree.children.get(k)) {
      addChild(front, magnitudes, child);
    }
    boolean sound =
        front.eliminate(
            kernels,
            pivots,
            (column, computed) -> {
              double magnitude =
                  magnitudes[column] + eliminatedMagnitude(front, unknowns[column], column, column);
              int sign = pattern.negative.get(unknowns[column]) ? -1 : 1;
              return sign
                  * regularised(unknowns[column], sign * computed, magnitude, regularisation[k]);
            });
    if (!sound) {
      return false;
    }
    for (int i = pivots; i < front.order; i++) {
      magnitudes[i] += eliminatedMagnitude(front, unknowns[i], i, pivots);
    }
    if (pivots == front.order) {
      factors[k] = front.entries;
    } else {
      factors[k] = factors[k] != null ? factors[k] : new double[pivots * front.order];
      System.arraycopy(front.entries, 0, factors[k], 0, factors[k].length);
    }
    updates[k] = pivots == front.order ? null : new Update(front, magnitudes);
    return true;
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

  /** The pivot to use, as a magnitude; NaN if rounding has outgrown the regularisation. */
  private double regularised(int unknown, double pivot, double magnitude, double share) {
    if (magnitude == 0) {
      return STAND_IN;
    }
    isDependent[unknown] |= isFirst && Math.abs(pivot) < DEPENDENT * magnitude;
    double added = magnitude * (isDependent[unknown] ? Math.max(share, STAND_IN) : share);
    return pivot > -added / 2 || share >= MOST_REGULARISATION
        ? Math.max(Math.abs(pivot + added), added / 2)
        : Double.NaN;
  }

  private void addChild(Front front, double[] magnitudes, int child) {
    Update update = Objects.requireNonNull(updates[child]);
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
  public void solve(double[] vector) {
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
    for (int i = 0; i < unknowns.length; i++) {
      local[i] = vector[unknowns[i]];
    }
    if (forward) {
      Front.solveForward(factors[k], unknowns.length, tree.pivotCounts[k], local);
    } else {
      Front.solveBackward(factors[k], unknowns.length, tree.pivotCounts[k], local);
    }
    for (int i = 0; i < unknowns.length; i++) {
      vector[unknowns[i]] = local[i];
    }
  }
}
