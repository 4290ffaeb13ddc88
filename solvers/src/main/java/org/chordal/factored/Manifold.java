package org.chordal.factored;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.Block;
import org.ejml.data.DMatrixRMaj;

/**
 * The factors R that meet some {@link ManifoldConstraints}. The normals A_k R of these constraints
 * are orthogonal to each other, so a projection takes them off one by one, and Gram and Schmidt's
 * process is a retraction (Absil, Mahony and Sepulchre, 2008). Both take time linear in R.
 */
final class Manifold {
  /** A pass over some factors costs about as much as this many reads of each row. */
  private static final int READS_PER_ROW = 8;

  final ManifoldConstraints found;

  /** The rows of Y, cut between spheres and frames only. */
  final Pieces pieces;

  private final StackedForm form;
  private final BitSet held = new BitSet();

  // The normal of constraints[c] is lengths[c] times a unit vector, which for each e from starts[c]
  // has shares[e] times the row sources[e] of R in its row rows[e].
  private final int[] constraints;
  private final double[] lengths;
  private final int[] starts;
  private final int[] rows;
  private final int[] sources;
  private final double[] shares;

  private final double[] normalParts;

  /** For each row, how many constraints have an earlier leader. */
  private final int[] before;

  Manifold(StackedForm form) {
    this.form = form;
    found = new ManifoldConstraints(form);
    Block terms = form.terms;
    constraints = Arrays.stream(found.firstTerms).map(terms::index).toArray();
    lengths = new double[constraints.length];
    normalParts = new double[constraints.length];
    starts = new int[constraints.length + 1];
    before = new int[form.order + 1];
    for (int c = 0; c < constraints.length; c++) {
      int first = found.firstTerms[c];
      held.set(constraints[c]);
      starts[c + 1] = (terms.endOfIndex(first) - first) * (isSphere(c) ? 1 : 2);
      before[found.leaders[terms.row(first)] + 1]++;
    }
    IntArrays.accumulate(starts);
    IntArrays.accumulate(before);
    rows = new int[starts[constraints.length]];
    sources = new int[rows.length];
    shares = new double[rows.length];
    IntStream.range(0, constraints.length).forEach(this::listNormal);
    int[] leastLeaderFrom = found.leaders.clone();
    for (int row = form.order - 2; row >= 0; row--) {
      leastLeaderFrom[row] = Math.min(leastLeaderFrom[row], leastLeaderFrom[row + 1]);
    }
    pieces = new Pieces(form.order, READS_PER_ROW * form.order, row -> leastLeaderFrom[row] == row);
  }

  private boolean isSphere(int c) {
    return form.targets[constraints[c]] != 0;
  }

  /** An orthogonality lists the rows of the later sphere first. */
  private void listNormal(int c) {
    Block terms = form.terms;
    int first = found.firstTerms[c];
    int count = terms.endOfIndex(first) - first;
    double size =
        terms.value(first) * found.units[terms.row(first)] * found.units[terms.column(first)];
    double share = isSphere(c) ? 1 : Math.sqrt(0.5);
    lengths[c] = size / share;
    for (int e = 0; e < starts[c + 1] - starts[c]; e++) {
      int t = first + e % count;
      rows[starts[c] + e] = e < count ? terms.column(t) : terms.row(t);
      sources[starts[c] + e] = e < count ? terms.row(t) : terms.column(t);
      shares[starts[c] + e] = Math.copySign(share, terms.value(t) / terms.value(first));
    }
  }

  boolean holds(int constraint) {
    return held.get(constraint);
  }

  /** The most spheres in one frame, below which no rank is feasible. */
  int leastRank() {
    int[] counts = new int[form.order + 1];
    IntStream.range(0, constraints.length)
        .filter(this::isSphere)
        .forEach(c -> counts[found.leaders[rows[starts[c]]]]++);
    return Arrays.stream(counts).max().orElseThrow();
  }

  /**
   * Makes weights of rows equal within each sphere and frame, so that they commute with
   * projections.
   */
  void average(double[] weights) {
    double[] sums = new double[form.order];
    int[] counts = new int[form.order];
    for (int row = 0; row < form.order; row++) {
      sums[found.leaders[row]] += weights[row];
      counts[found.leaders[row]]++;
    }
    for (int row = 0; row < form.order; row++) {
      weights[row] = sums[found.leaders[row]] / counts[found.leaders[row]];
    }
  }

  /** Makes one of the {@link #pieces} of a vector tangent at R, and keeps what it took off. */
  void project(DMatrixRMaj at, DMatrixRMaj vector, int from, int to) {
    for (int c = before[from]; c < before[to]; c++) {
      normalParts[c] = dot(starts[c], starts[c + 1], at, vector);
      add(starts[c], starts[c + 1], -normalParts[c], at, vector);
    }
  }

  /** Finds the x_k for which the last projection added W^-1 sum x_k A_k R. */
  void findMultipliers(double[] weights, double[] multipliers) {
    for (int c = 0; c < constraints.length; c++) {
      multipliers[constraints[c]] = -normalParts[c] * weights[rows[starts[c]]] / lengths[c];
    }
  }

  /** Moves one of the {@link #pieces} of a factor onto the manifold. */
  void retract(DMatrixRMaj factor, int from, int to) {
    int rank = factor.numCols;
    for (int c = before[from]; c < before[to]; c++) {
      if (isSphere(c)) {
        double norm = Math.sqrt(dot(starts[c], starts[c + 1], factor, factor));
        for (int e = starts[c]; e < starts[c + 1]; e++) {
          Vectors.scale(rank, factor.data, rows[e] * rank, 1 / norm);
        }
      } else {
        int middle = (starts[c] + starts[c + 1]) / 2;
        add(starts[c], middle, -2 * dot(starts[c], middle, factor, factor), factor, factor);
      }
    }
  }

  private double dot(int from, int to, DMatrixRMaj at, DMatrixRMaj vector) {
    int rank = at.numCols;
    double sum = 0;
    for (int e = from; e < to; e++) {
      sum +=
          shares[e] * RowKernels.dot(rank, at.data, sources[e] * rank, vector.data, rows[e] * rank);
    }
    return sum;
  }

  private void add(int from, int to, double factor, DMatrixRMaj at, DMatrixRMaj vector) {
    int rank = at.numCols;
    for (int e = from; e < to; e++) {
      RowKernels.addMultiple(
          rank, vector.data, rows[e] * rank, factor * shares[e], at.data, sources[e] * rank);
    }
  }
}
