package org.chordal.factored;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.chordal.internal.collect.Capacity;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.LowRankForm;
import org.chordal.model.Problem;
import org.ejml.data.DMatrixRMaj;

/**
 * The dual of a problem with equations, inequalities and PSD constraints: minimise &lt;C, Y&gt;
 * over one PSD matrix Y with &lt;A_k, Y&gt; = b_k. The problem's own variables x are the
 * multipliers, and its slacks are the blocks of S = C + sum x_k A_k.
 *
 * <p>An inequality is a diagonal entry of Y, and an equation the difference of two. But an
 * inequality on a single x_k is kept as a bound, which makes constraint k an inequality. A vector a
 * of a low-rank term stands as one more row after those of Y, which is a'R in a factor R.
 */
final class StackedForm {
  final Problem problem;
  final int order;

  /** The A_k by their indices, and C as the constant. */
  final Block terms;

  /** The b_k. */
  final double[] targets;

  final double[] lowerBounds;
  final double[] upperBounds;
  final List<LowRankRow> lowRankRows = new ArrayList<>();

  /** The first row in Y of each PSD constraint. */
  final int[] firstRows;

  /** The row in Y of each scalar row, or -1 for a bound. */
  final int[] scalarRows;

  private final BitSet hermitianRows = new BitSet();

  /** A vector of a low-rank term, whose block starts at this row of Y. */
  record LowRankRow(int firstRow, double[] entries) {}

  StackedForm(Problem problem) {
    this.problem = problem;
    targets = problem.costs();
    Vectors.scale(targets.length, targets, 0, problem.sense().sign());
    lowerBounds = new double[targets.length];
    upperBounds = new double[targets.length];
    Arrays.fill(lowerBounds, Double.NEGATIVE_INFINITY);
    Arrays.fill(upperBounds, Double.POSITIVE_INFINITY);
    firstRows = new int[problem.constraints().size()];
    scalarRows = new int[problem.scalarRowCount()];
    findBounds();
    order = numberRows();
    terms = stackBlocks();
  }

  static boolean accepts(Cone cone) {
    return cone.isPsd() || cone.kind() == Cone.Kind.NONNEGATIVE || cone.kind() == Cone.Kind.ZERO;
  }

  static Block sparsePart(Block block) {
    return block.lowRank().map(LowRankForm::sparse).orElse(block);
  }

  private void findBounds() {
    BitSet kept = boundedTraces();
    for (int b = 0; b < firstRows.length; b++) {
      Block block = problem.constraints().get(b);
      if (block.cone().kind() == Cone.Kind.NONNEGATIVE) {
        findBounds(block, problem.firstScalarRow(b), kept);
      }
    }
  }

  private void findBounds(Block block, int first, BitSet kept) {
    double[] constants = new double[block.size()];
    int[] counts = new int[block.size()];
    for (int t = 0; t < block.termCount(); t++) {
      if (block.index(t) == Block.CONSTANT) {
        constants[block.row(t)] = block.value(t);
      } else {
        counts[block.row(t)]++;
      }
    }
    for (int t = 0; t < block.termCount(); t++) {
      int k = block.index(t);
      double[] bounds = block.value(t) > 0 ? lowerBounds : upperBounds;
      if (k >= 0 && counts[block.row(t)] == 1 && !kept.get(k) && Double.isInfinite(bounds[k])) {
        bounds[k] = -constants[block.row(t)] / block.value(t);
        scalarRows[first + block.row(t)] = -1;
      }
    }
  }

  /** A constraint such as Y_11 + Y_22 &le; 1 keeps its slack, with which it is a sphere. */
  private BitSet boundedTraces() {
    BitSet traces = new BitSet();
    traces.set(0, targets.length);
    for (Block block : problem.constraints()) {
      Block sparse = sparsePart(block);
      for (int t = 0; t < sparse.termCount(); t++) {
        int k = sparse.index(t);
        if (k >= 0 && (sparse.row(t) != sparse.column(t) || sparse.value(t) * targets[k] <= 0)) {
          traces.clear(k);
        }
      }
    }
    return traces;
  }

  private int numberRows() {
    int next = 0;
    for (int b = 0; b < firstRows.length; b++) {
      Block block = problem.constraints().get(b);
      int first = next;
      firstRows[b] = first;
      if (block.cone().isPsd()) {
        next += block.size();
        hermitianRows.set(first, next, block.cone().isHermitian());
        block.lowRank().stream()
            .flatMap(form -> Arrays.stream(form.vectors()))
            .forEach(vector -> lowRankRows.add(new LowRankRow(first, vector)));
        continue;
      }
      for (int row = problem.firstScalarRow(b); row < problem.firstScalarRow(b + 1); row++) {
        if (scalarRows[row] >= 0) {
          scalarRows[row] = next;
          next += block.cone().kind() == Cone.Kind.ZERO ? 2 : 1;
        }
      }
    }
    return next;
  }

  private Block stackBlocks() {
    Block.Builder all = Block.builder(Cone.psd(Math.max(1, order + lowRankRows.size())));
    int nextVector = order;
    for (int b = 0; b < firstRows.length; b++) {
      Block block = problem.constraints().get(b);
      if (!block.cone().isPsd()) {
        addScalarRows(block, problem.firstScalarRow(b), all);
        continue;
      }
      addShifted(sparsePart(block), firstRows[b], all);
      if (block.lowRank().isPresent()) {
        Block weights = block.lowRank().get().weights();
        addShifted(weights, nextVector, all);
        nextVector += weights.size();
      }
    }
    return all.build();
  }

  private void addScalarRows(Block block, int first, Block.Builder all) {
    for (int t = 0; t < block.termCount(); t++) {
      int row = scalarRows[first + block.row(t)];
      if (row >= 0) {
        all.add(block.index(t), row, block.value(t));
      }
      if (block.cone().kind() == Cone.Kind.ZERO) {
        all.add(block.index(t), row + 1, -block.value(t));
      }
    }
  }

  private static void addShifted(Block block, int shift, Block.Builder all) {
    for (int t = 0; t < block.termCount(); t++) {
      all.add(block.index(t), shift + block.row(t), shift + block.column(t), block.value(t));
    }
  }

  /** The real rows that one row of this row's block takes. */
  int widthAt(int row) {
    return hermitianRows.get(row) ? 2 : 1;
  }

  boolean isEquation(int constraint) {
    return Double.isInfinite(lowerBounds[constraint]) && Double.isInfinite(upperBounds[constraint]);
  }

  /** A view of a factor without its low-rank rows. */
  DMatrixRMaj ownRows(DMatrixRMaj factor) {
    return DMatrixRMaj.wrap(order, factor.numCols, factor.data);
  }

  /** A matrix of zeros with a row for each row of the terms. */
  DMatrixRMaj newFactor(int rank) {
    Capacity.checked((long) terms.size() * rank, "a factor of rank " + rank);
    return new DMatrixRMaj(terms.size(), rank);
  }
}
