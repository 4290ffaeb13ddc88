package org.chordal.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.chordal.form.internal.ScalarRows;
import org.chordal.internal.collect.DoubleList;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;

/**
 * A problem with its planned blocks replaced by their pieces.
 *
 * <p>Stored recovery maps rely on this layout. A split constraint is replaced in place by its PSD
 * pieces and then one nonnegative block for its cliques of one vertex, and in the standard form its
 * equations. A split matrix variable is replaced in place by its PSD pieces. New scalar variables
 * follow the old ones: first the links of the constraints, then the cliques of one vertex of the
 * matrix variables. Two constraints may follow all others: the links of the matrix variables as
 * equations, and the nonnegativity of those last variables.
 */
final class Rewrite {
  private final Problem original;
  private final Map<BlockId, BlockPlan> plans;
  private final List<Block> constraints = new ArrayList<>();
  private final List<Block> matrixVariables = new ArrayList<>();
  // The scalar rows of the original keep their order, but cliques of one vertex come between them.
  private final int[] newRowOf;
  private final DoubleList costs = new DoubleList();
  private int rowCount;

  private Rewrite(Problem original, Map<BlockId, BlockPlan> plans) {
    this.original = original;
    this.plans = plans;
    newRowOf = new int[original.scalarRowCount()];
    Arrays.stream(original.costs()).forEach(costs::add);
  }

  /** The plans are those of the blocks that are split or scaled. */
  static Problem of(Problem original, Map<BlockId, BlockPlan> plans) {
    if (plans.isEmpty()) {
      return original;
    }
    Rewrite rewrite = new Rewrite(original, plans);
    rewrite.rewriteConstraints();
    rewrite.rewriteMatrixVariables();
    Problem.Builder problem = original.restart(rewrite.costs.toArray());
    rewrite.constraints.forEach(problem::constraint);
    rewrite.matrixVariables.forEach(problem::matrixVariable);
    return problem.build();
  }

  private void rewriteConstraints() {
    for (int i = 0; i < original.constraints().size(); i++) {
      Block block = original.constraints().get(i);
      BlockPlan plan = plans.get(BlockId.constraint(i));
      if (plan == null) {
        constraints.add(block);
        for (int row = 0; row < block.size() && !block.cone().isPsd(); row++) {
          newRowOf[original.firstScalarRow(i) + row] = rowCount++;
        }
        continue;
      }
      BlockRewrite rewrite = new BlockRewrite(block, plan, costs.size());
      while (costs.size() < rewrite.nextFreeIndex()) {
        costs.add(0);
      }
      constraints.addAll(rewrite.pieces);
      if (rewrite.singles != null) {
        constraints.add(rewrite.singles);
        rowCount += rewrite.singles.size();
      }
      if (rewrite.equations != null) {
        constraints.add(rewrite.equations);
        rowCount += rewrite.equations.size();
      }
    }
  }

  private void rewriteMatrixVariables() {
    int nextRow = rowCount;
    int firstSingle = costs.size();
    ScalarRows rows = new ScalarRows(constraints);
    for (int j = 0; j < original.matrixVariables().size(); j++) {
      Block variable = original.matrixVariables().get(j);
      Block block = rowCount == newRowOf.length ? variable : Blocks.reindexed(variable, newRowOf);
      BlockPlan plan = plans.get(BlockId.matrixVariable(j));
      if (plan == null) {
        matrixVariables.add(block);
        continue;
      }
      BlockRewrite rewrite = new BlockRewrite(block, plan, nextRow);
      nextRow = rewrite.nextFreeIndex();
      matrixVariables.addAll(rewrite.pieces);
      if (rewrite.singles != null) {
        addAsScalarVariables(rewrite.singles, rows);
      }
    }
    rows.flush();
    if (nextRow > rowCount) {
      constraints.add(Block.builder(Cone.zero(nextRow - rowCount)).build());
    }
    if (costs.size() > firstSingle) {
      Block.Builder signs = Block.builder(Cone.nonnegative(costs.size() - firstSingle));
      for (int variable = firstSingle; variable < costs.size(); variable++) {
        signs.add(variable, variable - firstSingle, 1);
      }
      constraints.add(signs.build());
    }
  }

  private void addAsScalarVariables(Block singles, ScalarRows rows) {
    int first = costs.size();
    while (costs.size() < first + singles.size()) {
      costs.add(0);
    }
    for (int t = 0; t < singles.termCount(); t++) {
      if (singles.index(t) == Block.CONSTANT) {
        costs.set(first + singles.row(t), singles.value(t));
      } else {
        rows.add(singles.index(t), first + singles.row(t), singles.value(t));
      }
    }
  }
}
