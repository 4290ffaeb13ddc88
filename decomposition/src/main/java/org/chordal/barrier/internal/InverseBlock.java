package org.chordal.barrier.internal;

import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.chordal.dense.Kernels;
import org.chordal.dense.View;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.concurrent.Parallel;
import org.chordal.internal.matrix.Matrices;
import org.chordal.internal.vector.Vectors;

/**
 * The block of a {@link Factor}'s dense inverse on some chosen vertices, by strips of columns. A
 * strip goes up the tree only from its own cliques, and comes down only as far as those, since
 * symmetry gives the rest. All columns cost the order times the nonzeros of the factor, in matrix
 * products.
 */
public final class InverseBlock {
  private static final int STRIP = 64;

  private final Panels panels;
  private final Kernels kernels;

  /** The chosen vertices' places in the elimination order, ascending. */
  private final int[] positions;

  private final int[] owners;
  private final Queue<Strip> idle = new ConcurrentLinkedQueue<>();

  /** Some columns with their rows in elimination order, and room for the rows of one front. */
  private record Strip(View columns, View rows) {}

  public InverseBlock(Fronts fronts, int[] vertices) {
    panels = fronts.panels;
    kernels = fronts.kernels;
    positions = IntArrays.pick(panels.positions, vertices);
    Arrays.sort(positions);
    owners = IntArrays.pick(panels.tree.eliminationOrder(), positions);
    Arrays.setAll(owners, i -> panels.tree.owner(owners[i]));
  }

  /** The row of a chosen vertex in the block. */
  public int rowOf(int vertex) {
    return Arrays.binarySearch(positions, panels.positions[vertex]);
  }

  /** Writes the block by rows. */
  public void compute(Factor factor, double[] block) {
    Parallel.forEach(
        (positions.length + STRIP - 1) / STRIP,
        task -> {
          Interruption.check();
          Strip strip = Objects.requireNonNullElseGet(idle.poll(), this::newStrip);
          int first = task * STRIP;
          int width = Math.min(STRIP, positions.length - first);
          solve(factor, strip, first, width);
          store(strip.columns, first, width, block);
          idle.add(strip);
        });
  }

  private Strip newStrip() {
    return new Strip(
        Matrices.create(panels.tree.order(), STRIP),
        Matrices.create(panels.tree.largestClique(), STRIP));
  }

  private void solve(Factor factor, Strip strip, int first, int width) {
    View columns = strip.columns;
    int lowest = owners[first];
    Arrays.fill(columns.data(), panels.firstPosition(lowest) * STRIP, columns.data().length, 0);
    boolean[] isReached = new boolean[panels.count];
    for (int j = 0; j < width; j++) {
      columns.data()[columns.index(positions[first + j], j)] = 1;
      isReached[owners[first + j]] = true;
    }
    for (int k = lowest; k < panels.count; k++) {
      if (isReached[k]) {
        passUp(factor, strip, k, width);
        isReached[Math.max(k, panels.tree.parent(k))] = true;
      }
    }
    for (int k = panels.count - 1; k >= lowest; k--) {
      int pivots = panels.pivots(k);
      for (int i = 0; i < panels.border(k); i++) {
        System.arraycopy(
            columns.data(),
            panels.position(k, pivots + i) * STRIP,
            strip.rows.data(),
            i * STRIP,
            width);
      }
      kernels.multiply(
          pivots,
          width,
          panels.border(k),
          -1,
          factor.coupling[k],
          strip.rows,
          1,
          columns.from(panels.firstPosition(k), 0));
    }
  }

  private void passUp(Factor factor, Strip strip, int k, int width) {
    int pivots = panels.pivots(k);
    View own = strip.columns.from(panels.firstPosition(k), 0);
    kernels.multiply(
        panels.border(k), width, pivots, 1, factor.coupling[k].transposed(), own, 0, strip.rows);
    for (int i = 0; i < panels.border(k); i++) {
      Vectors.addMultiple(
          width,
          own.data(),
          panels.position(k, pivots + i) * STRIP,
          -1,
          strip.rows.data(),
          i * STRIP);
    }
    kernels.multiply(pivots, width, pivots, 1, factor.noise[k], own, 0, strip.rows);
    Matrices.copy(pivots, width, strip.rows, own);
  }

  private void store(View columns, int first, int width, double[] block) {
    int order = positions.length;
    for (int i = first; i < order; i++) {
      System.arraycopy(columns.data(), positions[i] * STRIP, block, i * order + first, width);
    }
    View whole = View.byRows(block, 0, order);
    int rest = first + width;
    Matrices.copy(
        width, order - rest, whole.from(rest, first).transposed(), whole.from(first, rest));
  }
}
