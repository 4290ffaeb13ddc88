package org.chordal.interior.internal.newton;

import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.chordal.dense.Kernels;
import org.chordal.interior.internal.dense.Front;
import org.chordal.interior.internal.dense.Substitution;
import org.chordal.internal.collect.Capacity;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.matrix.Matrices;
import org.chordal.internal.vector.Scratch;

/**
 * Assembles, factors and solves the Newton system front by front, with independent fronts in
 * parallel.
 *
 * <p>The order is fixed for its fill alone, and regularisation takes the place of pivoting
 * (Vanderbei, 1995). Refinement takes it out again. Each pivot grows by a share of the magnitudes
 * that went into it. The share starts at one rounding error, since it hides the directions of least
 * curvature, and a front in which a pivot has the wrong sign is factored again with more. If that
 * is not enough, all fronts are.
 */
public final class NewtonSystem {
  private static final double LEAST_REGULARISATION = 2e-16;
  private static final double MOST_REGULARISATION = 1e-6;
  private static final double GROWTH = 6;

  /**
   * What a premature pivot gains at least, in its {@link NewtonPattern#pivotUnits unit}. Its
   * reciprocal goes into later pivots, where it may cancel, so it is near the root of the rounding
   * error.
   */
  private static final double STATIC_REGULARISATION = 1e-9;

  /**
   * The first system is as well scaled as the data. A pivot that cancels to this share there is
   * zero for good: its unknown depends on others, or is held only by later equations.
   */
  private static final double DEPENDENT = 1e-12;

  /** A front that fails with this many times the least share has its fault from an earlier one. */
  private static final double SPREAD = 200;

  private final NewtonPattern pattern;
  private final AssemblyTree tree;
  private final Kernels kernels;
  private final FrontAssembly assembly;
  private final double[][] factors;

  /** Each front's part of the vector that is being solved for. */
  private final double[][] parts;

  /** For each front, the magnitude of all that has been added to each diagonal entry. */
  private final double[][] magnitudesOf;

  private final Queue<Scratch> idle = new ConcurrentLinkedQueue<>();
  private final double[] regularisation;
  private double leastShare = LEAST_REGULARISATION;
  private final double[] units;
  private final boolean[] isDependent;
  private boolean isFirst = true;

  /** The triangle that each front leaves on its separator, packed by columns. */
  private final double[][] updates;

  public NewtonSystem(NewtonPattern pattern, AssemblyTree tree, Kernels kernels) {
    this.kernels = kernels;
    this.pattern = pattern;
    this.tree = tree;
    assembly = new FrontAssembly(pattern, tree);
    factors = new double[tree.count][];
    updates = new double[tree.count][];
    regularisation = new double[tree.count];
    Arrays.fill(regularisation, LEAST_REGULARISATION);
    units = pattern.pivotUnits();
    isDependent = new boolean[pattern.unknownCount()];
    parts = new double[tree.count][];
    magnitudesOf = new double[tree.count][];
    for (int k = 0; k < tree.count; k++) {
      Interruption.check();
      int order = tree.unknowns[k].length;
      int separator = order - tree.pivotCounts[k];
      parts[k] = new double[order];
      magnitudesOf[k] = new double[order];
      factors[k] = Matrices.create(tree.pivotCounts[k], order).data();
      updates[k] = new double[Capacity.checked(separator * (separator + 1L) / 2, "a front")];
    }
  }

  public Kernels kernels() {
    return kernels;
  }

  public int unknownCount() {
    return pattern.unknownCount();
  }

  /** False if the system holds NaN. */
  public boolean factor() {
    while (!tree.schedule.upward(this::factor)) {
      leastShare *= GROWTH;
      if (leastShare > MOST_REGULARISATION) {
        return false;
      }
      Arrays.fill(regularisation, leastShare);
    }
    isFirst = false;
    return true;
  }

  private boolean factor(int k) {
    int order = tree.unknowns[k].length;
    Scratch scratch = Objects.requireNonNullElseGet(idle.poll(), Scratch::new);
    // A root is its own factor.
    double[] entries =
        order == tree.pivotCounts[k]
            ? factors[k]
            : scratch.of(Capacity.checked((long) order * order, "a front"));
    while (!tryToFactor(k, Front.reusing(order, entries, kernels))) {
      if (regularisation[k] >= SPREAD * leastShare) {
        return false;
      }
      regularisation[k] *= GROWTH;
    }
    if (entries != factors[k]) {
      System.arraycopy(entries, 0, factors[k], 0, factors[k].length);
    }
    for (int column = tree.pivotCounts[k], at = 0; column < order; at += order - column++) {
      System.arraycopy(entries, column * order + column, updates[k], at, order - column);
    }
    idle.add(scratch);
    return true;
  }

  private void assemble(int k, Front front) {
    assembly.addTo(front, k);
    double[] magnitudes = magnitudesOf[k];
    for (int i = 0; i < front.order; i++) {
      magnitudes[i] = Math.abs(front.diagonal(i));
    }
    for (int p = tree.children.start[k]; p < tree.children.start[k + 1]; p++) {
      addChild(front, magnitudes, tree.children.items[p]);
    }
  }

  private boolean tryToFactor(int k, Front front) {
    assemble(k, front);
    for (int from = 0, to = 0; from < tree.pivotCounts[k]; from = to) {
      while (to < tree.pivotCounts[k] && signOf(k, to) == signOf(k, from)) {
        to++;
      }
      if (!eliminate(k, front, from, to)) {
        return false;
      }
      if (isFirst && marksDependent(k, front, from, to)) {
        front = Front.reusing(front.order, front.entries, kernels);
        assemble(k, front);
        to = 0;
      }
    }
    return true;
  }

  private int signOf(int k, int index) {
    return pattern.negative.get(tree.unknowns[k][index]) ? -1 : 1;
  }

  /** For a run of pivots of one sign. They add to the magnitudes of those of the other. */
  private boolean eliminate(int k, Front front, int from, int to) {
    int sign = signOf(k, from);
    for (int i = from; i < to; i++) {
      front.add(i, i, sign * addition(k, i));
    }
    double[] before = parts[k];
    for (int i = to; i < front.order; i++) {
      before[i] = front.diagonal(i);
    }
    boolean isSound = front.eliminate(from, to, sign);
    for (int i = from; isSound && i < to; i++) {
      isSound = front.diagonal(i) * front.diagonal(i) > addition(k, i) / 2;
    }
    for (int i = to; i < front.order; i++) {
      magnitudesOf[k][i] += signOf(k, i) == sign ? 0 : Math.abs(front.diagonal(i) - before[i]);
    }
    return isSound;
  }

  private boolean marksDependent(int k, Front front, int from, int to) {
    boolean isNew = false;
    for (int i = from; i < to; i++) {
      if (front.diagonal(i) * front.diagonal(i) < DEPENDENT * magnitudesOf[k][i]) {
        isNew |= !isDependent[tree.unknowns[k][i]];
        isDependent[tree.unknowns[k][i]] = true;
      }
    }
    return isNew;
  }

  private double addition(int k, int pivot) {
    double magnitude = magnitudesOf[k][pivot];
    int unknown = tree.unknowns[k][pivot];
    double least = 0;
    if (isDependent[unknown]) {
      least = STATIC_REGULARISATION * Math.max(units[unknown], magnitude);
    } else if (magnitude == 0 || tree.premature.get(unknown)) {
      least = STATIC_REGULARISATION * units[unknown];
    }
    return Math.max(regularisation[k] * magnitude, least);
  }

  private void addChild(Front front, double[] magnitudes, int child) {
    int[] at = assembly.indicesInParent(child);
    double[] update = updates[child];
    int next = 0;
    for (int column = 0; column < at.length; column++) {
      magnitudes[at[column]] += magnitudesOf[child][tree.pivotCounts[child] + column];
      int start = at[column] * front.order;
      for (int row = column; row < at.length; row++) {
        front.entries[start + at[row]] += update[next++];
      }
    }
  }

  /** Replaces a right side by the solution. */
  public void solve(double[] vector) {
    tree.schedule.upward(k -> solveForward(k, vector));
    tree.schedule.downward(k -> solveBackward(k, vector));
  }

  private boolean solveForward(int k, double[] vector) {
    double[] part = parts[k];
    int pivots = tree.pivotCounts[k];
    for (int i = 0; i < part.length; i++) {
      part[i] = i < pivots ? vector[tree.unknowns[k][i]] : 0;
    }
    for (int p = tree.children.start[k]; p < tree.children.start[k + 1]; p++) {
      int child = tree.children.items[p];
      int[] at = assembly.indicesInParent(child);
      for (int i = 0; i < at.length; i++) {
        part[at[i]] += parts[child][tree.pivotCounts[child] + i];
      }
    }
    Substitution.forward(factors[k], part.length, pivots, part);
    return true;
  }

  private boolean solveBackward(int k, double[] vector) {
    int[] unknowns = tree.unknowns[k];
    double[] part = parts[k];
    int pivots = tree.pivotCounts[k];
    for (int i = 0; i < part.length; i++) {
      part[i] =
          i >= pivots
              ? vector[unknowns[i]]
              : pattern.negative.get(unknowns[i]) ? -part[i] : part[i];
    }
    Substitution.backward(factors[k], part.length, pivots, part);
    for (int i = 0; i < pivots; i++) {
      vector[unknowns[i]] = part[i];
    }
    return true;
  }
}
