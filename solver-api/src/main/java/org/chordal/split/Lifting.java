package org.chordal.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.chordal.internal.collect.Capacity;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.concurrent.Lazy;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.SymmetricMatrix;
import org.chordal.model.internal.Triangle;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Restates PSD constraints whose entries are merely variables as matrix variables, which only need
 * the entries that something else reads.
 *
 * <p>A variable that stands alone at its position, and in no other PSD term, is replaced by that
 * entry. Any other position is tied to the matrix variable by an equation. Stored recovery maps
 * rely on this layout: a lifted constraint gives way to its equations, if it has any, and its
 * variable follows the problem's own.
 */
final class Lifting {
  final Problem problem;
  private final Problem original;
  private final List<Integer> lifted;
  // For a replaced variable, the place in lifted of its constraint and its term there; otherwise
  // -1.
  private final int[] homeOf;
  private final int[] termOf;
  private final int[] newIndexOf;
  private final int[] newConstraintOf;
  // For each lifted constraint, the equation of each position or -1.
  private final List<int[]> equationOf = new ArrayList<>();

  Lifting(Problem original, List<Integer> lifted) {
    this.original = original;
    this.lifted = lifted;
    homeOf = IntArrays.filled(lifted.isEmpty() ? 0 : original.variableCount(), -1);
    termOf = new int[homeOf.length];
    newIndexOf = new int[homeOf.length];
    newConstraintOf = IntArrays.identity(original.constraints().size());
    problem = lifted.isEmpty() ? original : build();
  }

  /** The constraints in which most positions hold one variable that is used nowhere else. */
  static List<Integer> candidates(Problem problem) {
    Supplier<int[]> uses = new Lazy<>(() -> uses(problem, false));
    double[] costs = problem.costs();
    return IntStream.range(0, problem.constraints().size())
        .filter(
            i -> {
              Block block = problem.constraints().get(i);
              long positions = Triangle.before(block.size());
              return block.cone().isPsd()
                  && !block.cone().isHermitian()
                  && block.size() > 2
                  && block.termCount() > positions / 2
                  && Arrays.stream(soleTerms(block))
                          .filter(
                              t ->
                                  t >= 0
                                      && uses.get()[block.index(t)] == 1
                                      && costs[block.index(t)] == 0)
                          .count()
                      > positions / 2;
            })
        .boxed()
        .toList();
  }

  /** The terms of each variable. An integer mark counts as one, since it too pins the variable. */
  private static int[] uses(Problem problem, boolean psdOnly) {
    int[] uses = new int[problem.variableCount()];
    Arrays.stream(problem.integers()).forEach(variable -> uses[variable]++);
    for (Block block : problem.constraints()) {
      if (block.cone().isPsd() || !psdOnly) {
        IntStream.range(0, block.termCount())
            .map(block::index)
            .filter(index -> index != Block.CONSTANT)
            .forEach(index -> uses[index]++);
      }
    }
    return uses;
  }

  /**
   * For each position of the upper triangle, its term if that is a lone variable's, or else
   * negative.
   */
  private static int[] soleTerms(Block block) {
    int[] sole =
        IntArrays.filled(
            Capacity.checked(Triangle.before(block.size()), "a matrix of variables"), -1);
    for (int t = 0; t < block.termCount(); t++) {
      int position = position(block.row(t), block.column(t));
      sole[position] = sole[position] == -1 && block.index(t) != Block.CONSTANT ? t : -2;
    }
    return sole;
  }

  private static int position(int row, int column) {
    return (int) Triangle.before(column) + row;
  }

  /** Where a block of the original is in the lifted problem. */
  BlockId forward(BlockId id) {
    if (id.isVariable()) {
      return id;
    }
    int place = Collections.binarySearch(lifted, id.index());
    return place >= 0
        ? BlockId.matrixVariable(original.matrixVariables().size() + place)
        : BlockId.constraint(newConstraintOf[id.index()]);
  }

  private Problem build() {
    int[] psdUses = uses(original, true);
    for (int place = 0; place < lifted.size(); place++) {
      findReplacedVariables(place, psdUses);
    }
    int[] kept =
        IntStream.range(0, homeOf.length).filter(variable -> homeOf[variable] < 0).toArray();
    IntStream.range(0, kept.length).forEach(k -> newIndexOf[kept[k]] = k);
    double[] costs = original.costs();
    Problem.Builder builder =
        Problem.builder(Arrays.stream(kept).mapToDouble(variable -> costs[variable]).toArray())
            .sense(original.sense())
            .objectiveConstant(original.objectiveConstant())
            .integers(IntArrays.pick(newIndexOf, original.integers()));
    List<Block.Builder> variables =
        lifted.stream().map(i -> Block.builder(original.constraints().get(i).cone())).toList();
    IntStream.range(0, homeOf.length)
        .filter(variable -> homeOf[variable] >= 0)
        .forEach(variable -> substitute(variables, Block.CONSTANT, variable, costs[variable]));
    int[] newRowOf = addConstraints(builder, variables);
    original
        .matrixVariables()
        .forEach(variable -> builder.matrixVariable(Blocks.reindexed(variable, newRowOf)));
    variables.forEach(variable -> builder.matrixVariable(variable.build()));
    return builder.build();
  }

  private void findReplacedVariables(int place, int[] psdUses) {
    Block block = original.constraints().get(lifted.get(place));
    int[] equations = soleTerms(block);
    int count = 0;
    for (int position = 0; position < equations.length; position++) {
      int t = equations[position];
      boolean replaced = t >= 0 && psdUses[block.index(t)] == 1;
      if (replaced) {
        homeOf[block.index(t)] = place;
        termOf[block.index(t)] = t;
      }
      equations[position] = replaced ? -1 : count++;
    }
    equationOf.add(equations);
  }

  private int[] addConstraints(Problem.Builder builder, List<Block.Builder> variables) {
    int[] newRowOf = new int[original.scalarRowCount()];
    int rows = 0;
    int count = 0;
    for (int i = 0; i < newConstraintOf.length; i++) {
      int place = Collections.binarySearch(lifted, i);
      Block block =
          place >= 0
              ? equations(place, variables.get(place), rows)
              : withoutReplaced(original.constraints().get(i), variables, rows);
      newConstraintOf[i] = block == null ? -1 : count++;
      for (int row = original.firstScalarRow(i); row < original.firstScalarRow(i + 1); row++) {
        newRowOf[row] = rows + row - original.firstScalarRow(i);
      }
      if (block != null) {
        builder.constraint(block);
        rows += block.cone().isPsd() ? 0 : block.size();
      }
    }
    return newRowOf;
  }

  private Block withoutReplaced(Block block, List<Block.Builder> variables, int firstRow) {
    Block.Builder rest = Block.builder(block.cone());
    for (int t = 0; t < block.termCount(); t++) {
      if (block.index(t) != Block.CONSTANT && homeOf[block.index(t)] >= 0) {
        substitute(variables, firstRow + block.row(t), block.index(t), block.value(t));
      } else {
        rest.add(renumbered(block.index(t)), block.row(t), block.column(t), block.value(t));
      }
    }
    return rest.build();
  }

  private int renumbered(int index) {
    return index == Block.CONSTANT ? index : newIndexOf[index];
  }

  private void substitute(List<Block.Builder> variables, int row, int variable, double value) {
    Block home = original.constraints().get(lifted.get(homeOf[variable]));
    int t = termOf[variable];
    variables
        .get(homeOf[variable])
        .add(
            row,
            home.row(t),
            home.column(t),
            value / home.value(t) / (home.row(t) == home.column(t) ? 1 : 2));
  }

  private @Nullable Block equations(int place, Block.Builder variable, int firstRow) {
    Block block = original.constraints().get(lifted.get(place));
    int[] equation = equationOf.get(place);
    int count = Arrays.stream(equation).max().orElse(-1) + 1;
    if (count == 0) {
      return null;
    }
    Block.Builder rows = Block.builder(Cone.zero(count));
    for (int t = 0; t < block.termCount(); t++) {
      int row = equation[position(block.row(t), block.column(t))];
      if (row >= 0) {
        rows.add(renumbered(block.index(t)), row, block.value(t));
      }
    }
    forEachEquation(
        place,
        (row, column, k) -> variable.add(firstRow + k, row, column, row == column ? -1 : -0.5));
    return rows.build();
  }

  private interface EquationVisitor {
    void visit(int row, int column, int equation);
  }

  private void forEachEquation(int place, EquationVisitor visitor) {
    int[] equation = equationOf.get(place);
    for (int column = 0, position = 0; position < equation.length; column++) {
      for (int row = 0; row <= column; row++, position++) {
        if (equation[position] >= 0) {
          visitor.visit(row, column, equation[position]);
        }
      }
    }
  }

  Solution recover(Solution solved) {
    if (lifted.isEmpty()) {
      return solved;
    }
    int own = original.matrixVariables().size();
    List<DMatrixRMaj> values =
        IntStream.range(0, lifted.size())
            .mapToObj(place -> solved.matrixValue(own + place).toDense())
            .toList();
    double[] kept = solved.variables();
    Solution.Builder solution =
        Solution.builder(
            original,
            IntStream.range(0, homeOf.length)
                .mapToDouble(
                    variable -> {
                      if (homeOf[variable] < 0) {
                        return kept[newIndexOf[variable]];
                      }
                      Block home = original.constraints().get(lifted.get(homeOf[variable]));
                      return values
                              .get(homeOf[variable])
                              .get(home.row(termOf[variable]), home.column(termOf[variable]))
                          / home.value(termOf[variable]);
                    })
                .toArray());
    for (int i = 0; i < newConstraintOf.length; i++) {
      int place = Collections.binarySearch(lifted, i);
      if (place >= 0) {
        solution.constraint(
            SymmetricMatrix.dense(values.get(place)), solved.matrixDual(own + place));
      } else {
        solution.constraint(solved.slack(newConstraintOf[i]), solved.dual(newConstraintOf[i]));
      }
    }
    IntStream.range(0, own)
        .forEach(j -> solution.matrixVariable(solved.matrixValue(j), solved.matrixDual(j)));
    return solution.tolerance(solved.tolerance()).message(solved.message()).build();
  }

  Solution forward(Solution start) {
    if (lifted.isEmpty()) {
      return start;
    }
    double[] all = start.variables();
    Solution.Builder solution =
        Solution.builder(
            problem,
            IntStream.range(0, all.length)
                .filter(variable -> homeOf[variable] < 0)
                .mapToDouble(variable -> all[variable])
                .toArray());
    for (int i = 0; i < newConstraintOf.length; i++) {
      int place = Collections.binarySearch(lifted, i);
      SymmetricMatrix dual = start.dual(i);
      if (place < 0) {
        solution.constraint(start.slack(i), dual);
      } else if (newConstraintOf[i] >= 0) {
        double[] multipliers = new double[problem.constraints().get(newConstraintOf[i]).size()];
        forEachEquation(
            place,
            (row, column, k) -> multipliers[k] = (row == column ? 1 : 2) * dual.get(row, column));
        solution.constraint(
            SymmetricMatrix.diagonal(new double[multipliers.length]),
            SymmetricMatrix.diagonal(multipliers));
      }
    }
    IntStream.range(0, original.matrixVariables().size())
        .forEach(j -> solution.matrixVariable(start.matrixValue(j), start.matrixDual(j)));
    lifted.forEach(
        i ->
            solution.matrixVariable(
                start.slack(i), SymmetricMatrix.dense(start.dual(i).toDense())));
    return solution.tolerance(start.tolerance()).build();
  }
}
