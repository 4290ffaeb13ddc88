package org.chordal.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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

  /** The two values of a cone: one is affine in the indices, and the other is its multiplier. */
  private record Sides(SymmetricMatrix affine, SymmetricMatrix multiplier) {}

  private Recovery(Solution solved) {
    this.solved = solved;
  }

  static Solution of(Problem original, Map<BlockId, BlockPlan> plans, Solution solved) {
    Recovery recovery = new Recovery(solved);
    Solution.Builder solution =
        Solution.builder(original, Arrays.copyOf(solved.variables(), original.variableCount()));
    for (int i = 0; i < original.constraints().size(); i++) {
      BlockPlan plan = plans.get(BlockId.constraint(i));
      Sides sides = plan == null ? recovery.nextConstraint() : recovery.joinConstraint(plan);
      solution.constraint(sides.affine, sides.multiplier);
    }
    int nextSingle = 0;
    for (int j = 0; j < original.matrixVariables().size(); j++) {
      BlockPlan plan = plans.get(BlockId.matrixVariable(j));
      Sides sides =
          plan == null
              ? recovery.nextMatrixVariable()
              : recovery.joinMatrixVariable(plan, nextSingle);
      nextSingle += plan == null ? 0 : singleCount(plan.tree());
      solution.matrixVariable(sides.multiplier, sides.affine);
    }
    return solution.tolerance(solved.tolerance()).message(solved.message()).build();
  }

  private Sides nextConstraint() {
    return new Sides(solved.slack(nextConstraint), solved.dual(nextConstraint++));
  }

  private Sides nextMatrixVariable() {
    return new Sides(
        solved.matrixDual(nextMatrixVariable), solved.matrixValue(nextMatrixVariable++));
  }

  private static int singleCount(CliqueTree tree) {
    return (int)
        IntStream.range(0, tree.cliqueCount()).filter(k -> tree.cliqueSize(k) == 1).count();
  }

  private Sides joinConstraint(BlockPlan plan) {
    int singles = singleCount(plan.tree());
    int last = nextConstraint + plan.tree().cliqueCount() - singles;
    Sides joined =
        join(plan, this::nextConstraint, i -> single(solved.slack(last), solved.dual(last), i));
    nextConstraint += singles > 0 ? 1 : 0;
    return joined;
  }

  private Sides joinMatrixVariable(BlockPlan plan, int firstSingle) {
    int signs = solved.problem().constraints().size() - 1;
    return join(
        plan,
        this::nextMatrixVariable,
        i -> single(solved.dual(signs), solved.slack(signs), firstSingle + i));
  }

  private static Sides single(SymmetricMatrix affine, SymmetricMatrix multiplier, int row) {
    return new Sides(
        SymmetricMatrix.diagonal(affine.get(row, row)),
        SymmetricMatrix.diagonal(multiplier.get(row, row)));
  }

  private static Sides join(BlockPlan plan, Supplier<Sides> pieces, IntFunction<Sides> singles) {
    CliqueTree tree = plan.tree();
    double[] divisors = plan.scaling().orElse(null);
    List<DMatrixRMaj> summands = new ArrayList<>();
    List<DMatrixRMaj> blocks = new ArrayList<>();
    int singlesSeen = 0;
    for (int k = 0; k < tree.cliqueCount(); k++) {
      Sides sides = tree.cliqueSize(k) == 1 ? singles.apply(singlesSeen++) : pieces.get();
      summands.add(sides.affine.toDense());
      blocks.add(sides.multiplier.toDense());
      if (divisors != null) {
        unscale(summands.get(k), blocks.get(k), tree.clique(k), divisors);
      }
    }
    return new Sides(
        SymmetricMatrix.sum(tree, summands),
        SymmetricMatrix.completion(ChordalMatrix.ofBlocks(tree, blocks)));
  }

  private static void unscale(
      DMatrixRMaj affine, DMatrixRMaj multiplier, int[] clique, double[] divisors) {
    for (int p = 0; p < clique.length * clique.length; p++) {
      double factor = divisors[clique[p / clique.length]] * divisors[clique[p % clique.length]];
      affine.data[p] *= factor;
      multiplier.data[p] /= factor;
    }
  }
}
