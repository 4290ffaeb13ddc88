package org.chordal.transform.internal.reformulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.chordal.internal.collect.IntArrays;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.model.Sense;
import org.chordal.model.Solution;
import org.chordal.model.SymmetricMatrix;
import org.chordal.transform.internal.Blocks;
import org.chordal.transform.internal.Objectives;
import org.chordal.transform.internal.Sides;
import org.chordal.transform.internal.Step;
import org.chordal.transform.internal.lowrank.LowRankBlocks;

/**
 * The dual problem, stated so that it has the same optimal value. Scalar rows become variables,
 * matrix variables become PSD constraints, and the other way round.
 *
 * <p>A constraint that only puts some variables into a cone needs no multipliers of its own: their
 * reduced costs lie in the dual cone. The reduced costs of all other variables are zero.
 */
public final class Dualization extends Step {
  private final int sign;
  private final List<Cone> cones = new ArrayList<>();
  // Where the reduced cost of each variable stands: the dual's constraint, and its row there.
  private final int[] homeOf;
  private final int[] rowOf;
  // For each primal constraint, the dual's constraint that holds its multiplier, or -1.
  private final int[] partnerOf;
  private final BitSet domains;
  private final int[] variableOfRow;
  private int variableCount;

  public Dualization(Problem original) {
    super("dualize", original);
    sign = original.sense().sign();
    homeOf = IntArrays.filled(original.variableCount(), -1);
    rowOf = new int[homeOf.length];
    partnerOf = IntArrays.filled(original.constraints().size(), -1);
    domains = Blocks.domains(original);
    variableOfRow = new int[original.scalarRowCount()];
    for (int i = 0; i < partnerOf.length; i++) {
      classify(i);
    }
    int free = 0;
    for (int variable = 0; variable < homeOf.length; variable++) {
      if (homeOf[variable] < 0) {
        homeOf[variable] = cones.size();
        rowOf[variable] = free++;
      }
    }
    if (free > 0) {
      cones.add(Cone.zero(free));
    }
    problem = dual();
  }

  public static boolean applies(Problem problem) {
    return Objectives.pinned(problem).isEmpty()
        && problem.constraints().stream()
            .noneMatch(block -> block.cone().kind() == Cone.Kind.OTHER);
  }

  private void classify(int i) {
    Block block = original.constraints().get(i);
    if (block.cone().isPsd()) {
      return;
    }
    if (block.cone().kind() != Cone.Kind.ZERO) {
      partnerOf[i] = cones.size();
      cones.add(dualOf(block.cone()));
    }
    for (int row = 0; row < block.size(); row++) {
      if (domains.get(i)) {
        homeOf[block.index(row)] = partnerOf[i];
        rowOf[block.index(row)] = row;
      } else {
        variableOfRow[original.firstScalarRow(i) + row] = variableCount++;
      }
    }
  }

  private static Cone dualOf(Cone cone) {
    return switch (cone.kind()) {
      case EXPONENTIAL -> Cone.dualExponential();
      case DUAL_EXPONENTIAL -> Cone.exponential();
      case POWER -> Cone.dualPower(cone.size(), cone.exponents());
      case DUAL_POWER -> Cone.power(cone.size(), cone.exponents());
      default -> cone;
    };
  }

  private Problem dual() {
    List<Block.Builder> rows = cones.stream().map(Block::builder).toList();
    double[] primalCosts = original.costs();
    IntStream.range(0, homeOf.length)
        .forEach(v -> rows.get(homeOf[v]).add(Block.CONSTANT, rowOf[v], sign * primalCosts[v]));
    double[] costs = new double[variableCount];
    for (int i = 0; i < partnerOf.length; i++) {
      if (!domains.get(i) && !original.constraints().get(i).cone().isPsd()) {
        transpose(i, rows, costs);
      }
    }
    Problem.Builder dual =
        Problem.builder(costs)
            .sense(sign > 0 ? Sense.MAXIMIZE : Sense.MINIMIZE)
            .objectiveConstant(original.objectiveConstant());
    rows.forEach(block -> dual.constraint(block.build()));
    original
        .matrixVariables()
        .forEach(variable -> dual.constraint(negated(variable, sign, row -> variableOfRow[row])));
    int[] firstRow =
        IntStream.concat(IntStream.of(0), cones.stream().mapToInt(Cone::size)).toArray();
    IntArrays.accumulate(firstRow);
    original.constraints().stream()
        .filter(block -> block.cone().isPsd())
        .forEach(
            block ->
                dual.matrixVariable(negated(block, -sign, v -> firstRow[homeOf[v]] + rowOf[v])));
    return dual.build();
  }

  private void transpose(int i, List<Block.Builder> rows, double[] costs) {
    Block block = original.constraints().get(i);
    int first = variableOfRow[original.firstScalarRow(i)];
    for (int t = 0; t < block.termCount(); t++) {
      if (block.index(t) == Block.CONSTANT) {
        costs[first + block.row(t)] = -sign * block.value(t);
      } else {
        rows.get(homeOf[block.index(t)])
            .add(first + block.row(t), rowOf[block.index(t)], -block.value(t));
      }
    }
    for (int row = 0; row < block.size() && partnerOf[i] >= 0; row++) {
      rows.get(partnerOf[i]).add(first + row, row, 1);
    }
  }

  private static Block negated(Block block, int constantFactor, IntUnaryOperator newIndex) {
    UnaryOperator<Block> ofPart = part -> negatedTerms(part, constantFactor, newIndex);
    return LowRankBlocks.mapped(block, ofPart, ofPart, row -> 1);
  }

  private static Block negatedTerms(Block block, int constantFactor, IntUnaryOperator newIndex) {
    Block.Builder result = Block.builder(block.cone());
    for (int t = 0; t < block.termCount(); t++) {
      boolean constant = block.index(t) == Block.CONSTANT;
      result.add(
          constant ? Block.CONSTANT : newIndex.applyAsInt(block.index(t)),
          block.row(t),
          block.column(t),
          (constant ? constantFactor : -1) * block.value(t));
    }
    return result.build();
  }

  @Override
  protected Solution.Builder mapBack(Solution dual) {
    double[] multipliers = dual.variables();
    Solution.Builder solution =
        Solution.builder(
            original,
            IntStream.range(0, homeOf.length)
                .mapToDouble(v -> dual.dual(homeOf[v]).get(rowOf[v], rowOf[v]))
                .toArray());
    int nextMatrix = 0;
    for (int i = 0; i < partnerOf.length; i++) {
      Block block = original.constraints().get(i);
      if (block.cone().isPsd()) {
        solution.constraint(dual.matrixDual(nextMatrix), dual.matrixValue(nextMatrix++));
      } else if (partnerOf[i] >= 0) {
        solution.constraint(dual.dual(partnerOf[i]), dual.slack(partnerOf[i]));
      } else {
        int first = variableOfRow[original.firstScalarRow(i)];
        solution.constraint(
            SymmetricMatrix.diagonal(new double[block.size()]),
            SymmetricMatrix.diagonal(Arrays.copyOfRange(multipliers, first, first + block.size())));
      }
    }
    IntStream.range(0, original.matrixVariables().size())
        .forEach(
            j ->
                solution.matrixVariable(dual.dual(cones.size() + j), dual.slack(cones.size() + j)));
    return solution;
  }

  @Override
  protected Solution.Builder mapForward(Solution start) {
    double[] multipliers = new double[variableCount];
    // A last cone without a partner holds the equations of the free variables.
    double[][] slacks =
        cones.stream().map(cone -> new double[cone.size()]).toArray(double[][]::new);
    double[][] duals = cones.stream().map(cone -> new double[cone.size()]).toArray(double[][]::new);
    List<Sides> matrices = new ArrayList<>();
    IntStream.range(partnerOf.length, Blocks.count(original))
        .forEach(b -> matrices.add(Sides.of(start, b)));
    for (int i = 0; i < partnerOf.length; i++) {
      if (original.constraints().get(i).cone().isPsd()) {
        matrices.add(Sides.of(start, i));
        continue;
      }
      double[] own = start.dual(i).diagonal();
      if (!domains.get(i)) {
        System.arraycopy(
            own, 0, multipliers, variableOfRow[original.firstScalarRow(i)], own.length);
      }
      if (partnerOf[i] >= 0) {
        slacks[partnerOf[i]] = own;
        duals[partnerOf[i]] = start.slack(i).diagonal();
      }
    }
    double[] variables = start.variables();
    for (int v = 0; v < variables.length; v++) {
      duals[homeOf[v]][rowOf[v]] = variables[v];
    }
    return Sides.assemble(
        problem,
        multipliers,
        b ->
            b < cones.size()
                ? Sides.ofVectors(slacks[b], duals[b])
                : matrices.get(b - cones.size()));
  }
}
