package org.chordal.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.split.BlockId;

/**
 * Ways to make a problem degenerate without changing its optimum. Each adds the variables u and v,
 * which come last, and uses the problem's first variable, x.
 */
public enum Defect {
  DEPENDENT_EQUATIONS("remove-rows"),
  OPPOSED_BOUNDS("equate-pairs"),
  FIXED_VARIABLE("remove-variables"),
  REPEATED_COLUMN("remove-variables"),
  SPLIT_VARIABLE("free-split-variables"),
  ZERO_DIAGONAL("remove-zero-diagonals"),
  FREE_DIAGONAL("restrict-to-faces"),
  FREE_VECTOR("restrict-to-faces"),
  FREE_BLOCK("restrict-to-faces");

  /** The step of presolve that removes it. */
  public final String step;

  Defect(String step) {
    this.step = step;
  }

  /** The problem with this defect. */
  public Problem addedTo(Problem problem) {
    int u = problem.variableCount();
    double[] costs = Arrays.copyOf(problem.costs(), u + 2);
    List<Block> blocks = new ArrayList<>(problem.constraints());
    int psd = BlockId.psdBlocks(problem).get(0).index();
    int n = blocks.get(psd).cone().order();
    Block.Builder wider = copy(blocks.get(psd), n + 1);
    double constant = problem.objectiveConstant();
    switch (this) {
      case DEPENDENT_EQUATIONS -> {
        moveCost(costs, u);
        blocks.add(
            rows(
                Cone.zero(3), u, new double[][] {{1, -1, 1, 0}, {0, 2, 3, 0}, {0.3, 0.3, 1.2, 0}}));
        costs[u] *= 5.0 / 3;
      }
      case OPPOSED_BOUNDS -> {
        moveCost(costs, u);
        blocks.add(
            rows(
                Cone.nonnegative(3),
                u,
                new double[][] {{-1, 1, 0, 0}, {2, -2, 0, 0}, {3, -3, 0, 1}}));
      }
      case FIXED_VARIABLE -> {
        costs[u] = 1;
        constant -= 2;
        blocks.set(
            psd,
            copy(blocks.get(psd), n)
                .addComplex(u, 0, 1, 1, 0)
                .addComplex(Block.CONSTANT, 0, 1, -2, 0)
                .build());
        blocks.add(rows(Cone.zero(1), u, new double[][] {{0, 3, 0, -6}}));
      }
      case REPEATED_COLUMN -> {
        costs[u] = 2 * costs[0];
        blocks.replaceAll(block -> withFirstColumnAgain(block, u));
      }
      case SPLIT_VARIABLE -> {
        moveCost(costs, u);
        costs[v(u)] = -2 * costs[u];
        blocks.add(rows(Cone.zero(1), u, new double[][] {{1, -1, 2, 0}}));
        blocks.add(rows(Cone.nonnegative(2), u, new double[][] {{0, 2, 0, -1}, {0, 0, 1, 3}}));
      }
      case ZERO_DIAGONAL -> {
        moveCost(costs, u);
        blocks.set(psd, wider.addComplex(u, 1, n, 1, 0).addComplex(0, 1, n, -1, 0).build());
      }
      case FREE_DIAGONAL ->
          blocks.set(
              psd,
              wider
                  .addComplex(u, n, n, -2, 0)
                  .addComplex(0, n, n, 1, 0)
                  .addComplex(0, n - 1, n, 0.1, 0)
                  .build());
      case FREE_VECTOR -> blocks.add(freeAlongVector(u));
      default -> blocks.add(freeOnDiagonal(u));
    }
    Problem.Builder builder = problem.restart(costs).objectiveConstant(constant);
    blocks.forEach(builder::constraint);
    problem.matrixVariables().forEach(builder::matrixVariable);
    return builder.build();
  }

  private static Block freeOnDiagonal(int u) {
    return Block.builder(Cone.psd(2))
        .add(u, 0, 0, 1)
        .add(v(u), 1, 1, 3)
        .add(0, 0, 1, 1)
        .add(Block.CONSTANT, 1, 1, -1)
        .build();
  }

  private static Block freeAlongVector(int u) {
    return Block.builder(Cone.psd(3))
        .add(u, 0, 0, 1)
        .add(u, 0, 2, -2)
        .add(u, 2, 2, 4)
        .add(Block.CONSTANT, 0, 0, 9)
        .add(Block.CONSTANT, 1, 1, 5)
        .add(0, 1, 2, 1)
        .add(0, 2, 2, 1)
        .add(0, 0, 1, 0.5)
        .build();
  }

  private static int v(int u) {
    return u + 1;
  }

  private static void moveCost(double[] costs, int u) {
    costs[u] = costs[0];
    costs[0] = 0;
  }

  /** Each row gives the coefficients of x, u and v, and a constant. */
  private static Block rows(Cone cone, int u, double[][] rows) {
    int[] indices = {0, u, v(u), Block.CONSTANT};
    Block.Builder block = Block.builder(cone);
    for (int p = 0; p < 4 * rows.length; p++) {
      block.add(indices[p % 4], p / 4, rows[p / 4][p % 4]);
    }
    return block.build();
  }

  private static Block.Builder copy(Block block, int order) {
    Block.Builder copy =
        Block.builder(block.cone().isHermitian() ? Cone.hermitian(order) : Cone.psd(order));
    IntStream.range(0, block.termCount())
        .forEach(t -> copy.add(block.index(t), block.row(t), block.column(t), block.value(t)));
    return copy;
  }

  private static Block withFirstColumnAgain(Block block, int u) {
    Block.Builder more = block.toBuilder();
    IntStream.range(0, block.termCount())
        .filter(t -> block.index(t) == 0)
        .forEach(t -> more.add(u, block.row(t), block.column(t), 2 * block.value(t)));
    return more.build();
  }
}
