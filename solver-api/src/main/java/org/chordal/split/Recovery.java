package org.chordal.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.chordal.completion.ChordalMatrix;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.SymmetricMatrix;
import org.chordal.tree.CliqueTree;
import org.ejml.data.DMatrixRMaj;

/** Reads a solution of a {@link Rewrite} back into the original's blocks, by walking its layout. */
final class Recovery {
  private final Solution solved;
  private int nextConstraint;
  private int nextMatrixVariable;

  private Recovery(Solution solved) {
    this.solved = solved;
  }

  static Solution of(Problem original, Map<BlockId, BlockPlan> plans, Solution solved) {
    Recovery recovery = new Recovery(solved);
    Solution.Builder solution =
        Solution.builder(original, Arrays.copyOf(solved.variables(), original.variableCount()));
    for (int i = 0; i < original.constraints().size(); i++) {
      BlockPlan plan = plans.get(BlockId.constraint(i));
      Sides sides =
          plan == null
              ? recovery.nextConstraint()
              : recovery.joinConstraint(plan, Embedding.of(original.constraints().get(i)));
      solution.constraint(sides.affine(), sides.multiplier());
    }
    int nextSingle = 0;
    for (int j = 0; j < original.matrixVariables().size(); j++) {
      BlockPlan plan = plans.get(BlockId.matrixVariable(j));
      Sides sides =
          plan == null
              ? recovery.nextMatrixVariable()
              : recovery.joinMatrixVariable(
                  plan, Embedding.of(original.matrixVariables().get(j)), nextSingle);
      nextSingle += plan == null ? 0 : plan.singleCount();
      solution.matrixVariable(sides.multiplier(), sides.affine());
    }
    return solution.tolerance(solved.tolerance()).message(solved.message()).build();
  }

  private Sides nextConstraint() {
    return Sides.of(solved, BlockId.constraint(nextConstraint++));
  }

  private Sides nextMatrixVariable() {
    return Sides.of(solved, BlockId.matrixVariable(nextMatrixVariable++));
  }

  private Sides joinConstraint(BlockPlan plan, Embedding embedding) {
    int last = nextConstraint + plan.tree().cliqueCount() - plan.singleCount();
    Sides joined =
        join(
            plan,
            embedding,
            this::nextConstraint,
            i -> single(embedding, solved.slack(last).get(i, i), solved.dual(last).get(i, i)));
    nextConstraint += (plan.singleCount() > 0 ? 1 : 0) + (plan.hasEquations() ? 1 : 0);
    return joined;
  }

  private Sides joinMatrixVariable(BlockPlan plan, Embedding embedding, int first) {
    int signs = solved.problem().constraints().size() - 1;
    return join(
        plan,
        embedding,
        this::nextMatrixVariable,
        i ->
            single(
                embedding,
                solved.dual(signs).get(first + i, first + i),
                solved.slack(signs).get(first + i, first + i)));
  }

  private static Sides single(Embedding embedding, double affine, double multiplier) {
    return embedding.shift() == 0
        ? new Sides(SymmetricMatrix.diagonal(affine), SymmetricMatrix.diagonal(multiplier))
        : new Sides(
            SymmetricMatrix.diagonal(affine, affine),
            SymmetricMatrix.diagonal(multiplier / 2, multiplier / 2));
  }

  private static Sides join(
      BlockPlan plan, Embedding embedding, Supplier<Sides> pieces, IntFunction<Sides> singles) {
    CliqueTree tree = embedding.onRows(plan.tree());
    double[] divisors = plan.scaling().orElse(null);
    List<DMatrixRMaj> summands = new ArrayList<>();
    List<DMatrixRMaj> blocks = new ArrayList<>();
    int singlesSeen = 0;
    for (int k = 0; k < tree.cliqueCount(); k++) {
      Sides sides = plan.tree().cliqueSize(k) == 1 ? singles.apply(singlesSeen++) : pieces.get();
      summands.add(sides.affine().toDense());
      blocks.add(sides.multiplier().toDense());
      embedding.makeHermitian(blocks.get(k));
      if (divisors != null) {
        RowScaling.apply(blocks.get(k), summands.get(k), tree.clique(k), embedding, divisors);
      }
    }
    return new Sides(
        SymmetricMatrix.sum(tree, summands),
        SymmetricMatrix.completion(ChordalMatrix.ofBlocks(tree, blocks)));
  }
}
