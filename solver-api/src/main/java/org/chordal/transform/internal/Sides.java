package org.chordal.transform.internal;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.SymmetricMatrix;

/**
 * The two values of a block. One is affine in the block's indices: a constraint's slack, or a
 * matrix variable's dual. The other is its multiplier.
 */
public record Sides(SymmetricMatrix affine, SymmetricMatrix multiplier) {
  /** The values of a block, numbered as in {@link Blocks}. */
  public static Sides of(Solution solution, int block) {
    int variable = block - solution.problem().constraints().size();
    return variable >= 0
        ? new Sides(solution.matrixDual(variable), solution.matrixValue(variable))
        : new Sides(solution.slack(block), solution.dual(block));
  }

  public static Sides ofVectors(double[] slack, double[] dual) {
    return new Sides(SymmetricMatrix.diagonal(slack), SymmetricMatrix.diagonal(dual));
  }

  /** The same values for the block that is dual to this one. */
  public Sides swapped() {
    return new Sides(multiplier, affine);
  }

  /** Both values with their rows at new places; see {@link SymmetricMatrix#placed}. */
  public Sides placed(int order, int[] places) {
    return new Sides(affine.placed(order, places), multiplier.placed(order, places));
  }

  /** The point with these variables, and these values for each block. */
  public static Solution.Builder assemble(
      Problem problem, double[] variables, IntFunction<Sides> ofBlock) {
    Solution.Builder solution = Solution.builder(problem, variables);
    for (int b = 0; b < Blocks.count(problem); b++) {
      Sides sides = ofBlock.apply(b);
      if (Blocks.isVariable(problem, b)) {
        solution.matrixVariable(sides.multiplier, sides.affine);
      } else {
        solution.constraint(sides.affine, sides.multiplier);
      }
    }
    return solution;
  }

  /** The same for a problem without PSD constraints, given the values of each scalar row. */
  public static Solution.Builder ofRows(
      Problem problem,
      double[] variables,
      IntToDoubleFunction slack,
      IntToDoubleFunction dual,
      IntFunction<Sides> ofMatrixVariable) {
    return assemble(
        problem,
        variables,
        b ->
            Blocks.isVariable(problem, b)
                ? ofMatrixVariable.apply(b - problem.constraints().size())
                : ofVectors(slice(problem, b, slack), slice(problem, b, dual)));
  }

  private static double[] slice(Problem problem, int constraint, IntToDoubleFunction value) {
    return IntStream.range(
            problem.firstScalarRow(constraint), problem.firstScalarRow(constraint + 1))
        .mapToDouble(value)
        .toArray();
  }

  /** One value of each constraint, such as {@code solution::dual}, by scalar row. */
  public static double[] byScalarRow(Problem problem, IntFunction<SymmetricMatrix> value) {
    double[] rows = new double[problem.scalarRowCount()];
    for (int i = 0; i < problem.constraints().size(); i++) {
      if (!problem.constraints().get(i).cone().isPsd()) {
        double[] own = value.apply(i).diagonal();
        System.arraycopy(own, 0, rows, problem.firstScalarRow(i), own.length);
      }
    }
    return rows;
  }
}
