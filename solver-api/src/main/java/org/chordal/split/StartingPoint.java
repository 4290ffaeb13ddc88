package org.chordal.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chordal.completion.ChordalMatrix;
import org.chordal.completion.CliqueTerms;
import org.chordal.internal.collect.DoubleList;
import org.chordal.model.Block;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.SymmetricMatrix;
import org.chordal.tree.CliqueTree;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Maps a point of the original into a {@link Rewrite}: the inverse of {@link Recovery}. Multipliers
 * are read off clique by clique, affine values are split into PSD terms, and each new index is then
 * set so that its piece has that value.
 */
final class StartingPoint {
  private final Problem split;
  private final List<Sides> constraints = new ArrayList<>();
  private final List<Sides> matrixVariables = new ArrayList<>();
  private final DoubleList singleValues = new DoubleList();
  private final DoubleList singleDuals = new DoubleList();
  private final double[] variables;
  private int knownVariables;

  private StartingPoint(Problem split, Solution start) {
    this.split = split;
    variables = Arrays.copyOf(start.variables(), split.variableCount());
    knownVariables = start.problem().variableCount();
  }

  static Solution of(Problem split, Map<BlockId, BlockPlan> plans, Solution start) {
    StartingPoint point = new StartingPoint(split, start);
    Problem original = start.problem();
    for (int i = 0; i < original.constraints().size(); i++) {
      point.addConstraint(start, BlockId.constraint(i), plans.get(BlockId.constraint(i)));
    }
    for (int j = 0; j < original.matrixVariables().size(); j++) {
      BlockPlan plan = plans.get(BlockId.matrixVariable(j));
      point.matrixVariables.addAll(
          plan == null
              ? List.of(Sides.of(start, BlockId.matrixVariable(j)))
              : pieces(start, plan, point.singleDuals, point.singleValues));
    }
    point.addTrailingConstraints();
    Solution.Builder solution =
        Solution.builder(split, point.variables).tolerance(start.tolerance());
    point.constraints.forEach(sides -> solution.constraint(sides.affine(), sides.multiplier()));
    point.matrixVariables.forEach(
        sides -> solution.matrixVariable(sides.multiplier(), sides.affine()));
    return solution.build();
  }

  private void addConstraint(Solution start, BlockId id, @Nullable BlockPlan plan) {
    if (plan == null) {
      constraints.add(Sides.of(start, id));
      return;
    }
    DoubleList slacks = new DoubleList();
    DoubleList duals = new DoubleList();
    int firstNew = knownVariables;
    DoubleList innerProducts = new DoubleList();
    for (Sides sides : pieces(start, plan, slacks, duals)) {
      Block piece = split.constraints().get(constraints.size());
      knownVariables = solveNewIndices(piece, sides.affine(), variables, knownVariables, 1);
      for (int t = 0; t < piece.termCount() && plan.hasEquations(); t = piece.endOfIndex(t)) {
        innerProducts.add(
            IntStream.range(t, piece.endOfIndex(t))
                .mapToDouble(
                    u ->
                        (piece.row(u) == piece.column(u) ? 1 : 2)
                            * piece.value(u)
                            * sides.multiplier().get(piece.row(u), piece.column(u)))
                .sum());
      }
      constraints.add(sides);
    }
    if (slacks.size() > 0) {
      addVectors(slacks.toArray(), duals.toArray());
    }
    if (plan.hasEquations()) {
      // A piece's variable costs nothing, so its equation's multiplier must cancel its cone's.
      Block equations = split.constraints().get(constraints.size());
      double[] multipliers = new double[equations.size()];
      IntStream.range(0, equations.termCount())
          .filter(t -> equations.index(t) >= firstNew)
          .forEach(
              t ->
                  multipliers[equations.row(t)] = innerProducts.get(equations.index(t) - firstNew));
      addVectors(new double[multipliers.length], multipliers);
    }
  }

  private void addTrailingConstraints() {
    int knownRows = split.firstScalarRow(constraints.size());
    int linkCount = split.scalarRowCount() - knownRows - singleValues.size();
    if (linkCount > 0) {
      double[] weights = new double[split.scalarRowCount()];
      for (int i = 0; i < constraints.size(); i++) {
        for (int row = split.firstScalarRow(i); row < split.firstScalarRow(i + 1); row++) {
          weights[row] =
              -constraints
                  .get(i)
                  .multiplier()
                  .get(row - split.firstScalarRow(i), row - split.firstScalarRow(i));
        }
      }
      int known = knownRows;
      for (int j = 0; j < matrixVariables.size(); j++) {
        known =
            solveNewIndices(
                split.matrixVariables().get(j),
                matrixVariables.get(j).affine(),
                weights,
                known,
                split.sense().sign());
      }
      addVectors(
          new double[linkCount],
          Arrays.stream(weights, knownRows, known).map(weight -> -weight).toArray());
    }
    if (singleValues.size() > 0) {
      System.arraycopy(singleValues.toArray(), 0, variables, knownVariables, singleValues.size());
      addVectors(singleValues.toArray(), singleDuals.toArray());
    }
  }

  private void addVectors(double[] slack, double[] dual) {
    constraints.add(new Sides(SymmetricMatrix.diagonal(slack), SymmetricMatrix.diagonal(dual)));
  }

  /**
   * Sets the weights from {@code known} on, each alone at its positions, and returns the next
   * unknown.
   */
  private static int solveNewIndices(
      Block piece, SymmetricMatrix target, double[] weights, int known, int constantWeight) {
    if (piece.termCount() == 0 || piece.index(piece.termCount() - 1) < known) {
      return known;
    }
    DMatrixRMaj missing = target.toDense();
    for (int t = 0; t < piece.termCount(); t++) {
      int index = piece.index(t);
      if (index < known) {
        missing.add(
            piece.row(t),
            piece.column(t),
            -piece.value(t) * (index == Block.CONSTANT ? constantWeight : weights[index]));
      } else {
        weights[index] = missing.get(piece.row(t), piece.column(t)) / piece.value(t);
      }
    }
    return piece.index(piece.termCount() - 1) + 1;
  }

  private static List<Sides> pieces(
      Solution start, BlockPlan plan, DoubleList affineSingles, DoubleList multiplierSingles) {
    Embedding embedding = Embedding.of(plan.id().in(start.problem()));
    CliqueTree tree = embedding.onRows(plan.tree());
    Sides whole = Sides.of(start, plan.id());
    List<DMatrixRMaj> terms = CliqueTerms.ofAny(ChordalMatrix.of(tree, whole.affine()::get));
    List<DMatrixRMaj> multipliers =
        IntStream.range(0, tree.cliqueCount())
            .mapToObj(ChordalMatrix.of(tree, whole.multiplier()::get)::block)
            .toList();
    double[] divisors = plan.scaling().orElse(null);
    List<Sides> pieces = new ArrayList<>();
    for (int k = 0; k < tree.cliqueCount(); k++) {
      embedding.makeHermitian(terms.get(k));
      if (divisors != null) {
        RowScaling.apply(terms.get(k), multipliers.get(k), tree.clique(k), embedding, divisors);
      }
      if (plan.tree().cliqueSize(k) == 1) {
        affineSingles.add(terms.get(k).get(0, 0));
        multiplierSingles.add(CommonOps_DDRM.trace(multipliers.get(k)));
      } else {
        pieces.add(
            new Sides(
                SymmetricMatrix.dense(terms.get(k)), SymmetricMatrix.dense(multipliers.get(k))));
      }
    }
    return pieces;
  }
}
