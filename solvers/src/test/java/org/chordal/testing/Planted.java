package org.chordal.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chordal.form.Reformulation;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.model.Sense;
import org.chordal.model.Solution;
import org.chordal.model.SymmetricMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Random problems that are built around their answer, so that it is known without a solver. All
 * have sparse PSD constraints and matrix variables, real and complex, beside the other cones.
 */
public final class Planted {
  private static final double MARGIN = 0.5;

  private final Random random;
  private final double[] x;
  private final List<Cone> cones = new ArrayList<>();
  private final List<Block.Builder> blocks = new ArrayList<>();
  private final List<DMatrixRMaj> affine = new ArrayList<>();
  private final List<DMatrixRMaj> multipliers = new ArrayList<>();
  private final int sign;
  private int constraintCount;
  private int rowCount;

  private Planted(long seed) {
    random = new Random(seed);
    sign = random.nextBoolean() ? 1 : -1;
    boolean withEntries = random.nextInt(3) == 0;
    int own = 3 + random.nextInt(4);
    x = random.doubles(own + (withEntries ? 21 : 0), -1, 1).toArray();
    for (Cone cone :
        List.of(
            Cone.zero(1), Cone.nonnegative(3), Cone.secondOrder(3), Cone.rotatedSecondOrder(4))) {
      if (cone.kind() == Cone.Kind.NONNEGATIVE || random.nextBoolean()) {
        addVectors(cone, own);
      }
    }
    addMatrices(own);
    if (withEntries) {
      addMatrixOfVariables(own);
    }
    constraintCount = cones.size();
    if (random.nextBoolean()) {
      addMatrices(rowCount);
    }
  }

  /** An optimum, whose problem is {@code problem()}. */
  public static Solution optimum(long seed) {
    return new Planted(seed).build(false);
  }

  /** The same with a quadratic objective. */
  public static Solution quadraticOptimum(long seed) {
    return new Planted(seed).build(true);
  }

  /** A proof of infeasibility: a row is added that asks for more than the optimum. */
  public static Solution infeasible(long seed) {
    Solution optimum = optimum(seed);
    Problem problem = optimum.problem();
    int sign = problem.sense().sign();
    double value = sign * (optimum.objective() - problem.objectiveConstant());
    Block.Builder cut = Block.builder(Cone.nonnegative(1)).add(Block.CONSTANT, 0, value - MARGIN);
    double[] costs = problem.costs();
    IntStream.range(0, costs.length).forEach(v -> cut.add(v, 0, -sign * costs[v]));
    Problem.Builder builder = problem.restart(costs);
    problem.constraints().forEach(builder::constraint);
    builder.constraint(cut.build());
    for (Block variable : problem.matrixVariables()) {
      Block.Builder more = variable.toBuilder();
      for (int t = 0; t < variable.termCount() && variable.index(t) == Block.CONSTANT; t++) {
        more.add(
            problem.scalarRowCount(),
            variable.row(t),
            variable.column(t),
            -sign * variable.value(t));
      }
      builder.matrixVariable(more.build());
    }
    Solution.Builder ray = Solution.builder(builder.build(), new double[costs.length]);
    for (int i = 0; i < problem.constraints().size(); i++) {
      ray.constraint(
          SymmetricMatrix.diagonal(new double[optimum.dual(i).order()]), optimum.dual(i));
    }
    ray.constraint(SymmetricMatrix.diagonal(0), SymmetricMatrix.diagonal(1));
    for (int j = 0; j < problem.matrixVariables().size(); j++) {
      ray.matrixVariable(
          SymmetricMatrix.diagonal(new double[optimum.matrixDual(j).order()]),
          optimum.matrixDual(j));
    }
    return ray.build();
  }

  /** A proof of unboundedness: that of infeasibility, seen from the dual. */
  public static Solution unbounded(long seed) {
    Solution ray = infeasible(seed);
    return Reformulation.asDual(ray.problem()).forward(ray);
  }

  private Block.Builder add(Cone cone, DMatrixRMaj affineValue, DMatrixRMaj multiplier) {
    cones.add(cone);
    blocks.add(Block.builder(cone));
    affine.add(affineValue);
    multipliers.add(multiplier);
    return blocks.get(blocks.size() - 1);
  }

  private void addVectors(Cone cone, int variables) {
    double[][] pair =
        switch (cone.kind()) {
          case ZERO -> new double[][] {{0}, {random.nextGaussian()}};
          case NONNEGATIVE -> new double[][] {{1, 0, 2}, {0, 1.5, 0}};
          case SECOND_ORDER -> new double[][] {{1, 0.6, 0.8}, {2, -1.2, -1.6}};
          default -> new double[][] {{1, 0.5, 0.6, 0.8}, {0.5, 1, -0.6, -0.8}};
        };
    Block.Builder block = add(cone, CommonOps_DDRM.diag(pair[0]), CommonOps_DDRM.diag(pair[1]));
    for (int t = 0; t < 2 * cone.size(); t++) {
      block.add(random.nextInt(variables), t / 2, random.nextGaussian());
    }
    rowCount += cone.size();
  }

  /**
   * The affine value is a Laplacian of a cycle, twisted by a vector v that it annihilates, beside
   * one lone vertex. The multiplier is v v'.
   */
  private void addMatrices(int indices) {
    int n = 5 + random.nextInt(4);
    int parts = random.nextInt(3) == 0 ? 2 : 1;
    Cone cone = parts == 2 ? Cone.hermitian(n) : Cone.psd(n);
    double[] angle =
        random.doubles(n).map(u -> parts == 2 ? 7 * u : Math.PI * Math.round(u)).toArray();
    Block.Builder laplacian = Block.builder(cone).addComplex(0, n - 1, n - 1, 1, 0);
    Block.Builder outer = Block.builder(cone);
    for (int i = 0; i < n - 1; i++) {
      int next = (i + 1) % (n - 1);
      double turn = angle[i] - angle[next];
      laplacian
          .addComplex(0, i, i, 2, 0)
          .addComplex(0, i, next, -Math.cos(turn), (1 - parts) * Math.sin(turn));
      for (int j = i; j < n - 1; j++) {
        outer.addComplex(
            0, i, j, Math.cos(angle[i] - angle[j]), (parts - 1) * Math.sin(angle[i] - angle[j]));
      }
    }
    Block.Builder block = add(cone, dense(laplacian.build()), dense(outer.build()));
    for (int i = 0; i < n; i++) {
      // One index on the whole diagonal gives this side an interior.
      block.addComplex(indices - 1, i, i, 1, 0);
      block.addComplex(random.nextInt(indices), i, i, 0.2 * random.nextDouble(), 0);
      if (i < n - 2) {
        block.addComplex(
            random.nextInt(indices), i, i + 1, 0.3 * random.nextGaussian(), 0.1 * (parts - 1));
      }
    }
  }

  /** X of order 6 with a multiplier on its diagonal alone, so that most entries cost nothing. */
  private void addMatrixOfVariables(int first) {
    DMatrixRMaj value = CommonOps_DDRM.diag(1, 2, 0, 1, 3, 1);
    Block.Builder block = add(Cone.psd(6), value, CommonOps_DDRM.diag(0, 0, 2, 0, 0, 0));
    Block.Builder diagonal =
        add(Cone.zero(5), new DMatrixRMaj(5, 5), CommonOps_DDRM.diag(1, -1, 2, 1, 1));
    for (int j = 0, v = first; j < 6; j++) {
      for (int i = 0; i <= j; i++, v++) {
        x[v] = value.get(i, j) / 2;
        block.add(v, i, j, 2);
        if (i == j && i != 2) {
          diagonal.add(v, i < 2 ? i : i - 1, 1);
        }
      }
    }
    rowCount += 5;
  }

  private static DMatrixRMaj dense(Block block) {
    DMatrixRMaj dense = new DMatrixRMaj(block.size(), block.size());
    for (int t = 0; t < block.termCount(); t++) {
      dense.set(block.row(t), block.column(t), block.value(t));
      dense.set(block.column(t), block.row(t), block.value(t));
    }
    return dense;
  }

  /** Chooses the constants and costs that make the planted values feasible. */
  private Solution build(boolean quadratic) {
    double[] negatedDuals =
        IntStream.range(0, constraintCount)
            .filter(i -> !cones.get(i).isPsd())
            .mapToObj(i -> SymmetricMatrix.dense(multipliers.get(i)).diagonal())
            .flatMapToDouble(Arrays::stream)
            .map(dual -> -dual)
            .toArray();
    double[] gradient = new double[x.length];
    double[] fromMatrices = new double[rowCount];
    for (int b = constraintCount; b < cones.size(); b++) {
      addOffsets(b, negatedDuals, fromMatrices, sign);
    }
    for (int b = 0, row = 0; b < constraintCount; b++) {
      addOffsets(b, x, gradient, 1);
      for (int i = 0; i < cones.get(b).size() && !cones.get(b).isPsd(); i++) {
        blocks.get(b).add(Block.CONSTANT, i, -fromMatrices[row++]);
      }
    }
    DMatrixRMaj p = new DMatrixRMaj(x.length, x.length);
    if (quadratic) {
      CommonOps_DDRM.insert(new DMatrixRMaj(new double[][] {{2, 1}, {1, 1}}), p, 1, 1);
    }
    DMatrixRMaj slope = CommonOps_DDRM.mult(p, new DMatrixRMaj(x), null);
    CommonOps_DDRM.scale(sign, p);
    Problem.Builder problem =
        Problem.builder(
                IntStream.range(0, x.length)
                    .mapToDouble(v -> sign * (gradient[v] - slope.get(v)))
                    .toArray())
            .quadraticCosts(p)
            .sense(sign > 0 ? Sense.MINIMIZE : Sense.MAXIMIZE)
            .objectiveConstant(random.nextInt(3) - 1);
    blocks.subList(0, constraintCount).forEach(block -> problem.constraint(block.build()));
    blocks
        .subList(constraintCount, cones.size())
        .forEach(block -> problem.matrixVariable(block.build()));
    Solution.Builder solution = Solution.builder(problem.build(), x);
    for (int b = 0; b < cones.size(); b++) {
      if (b < constraintCount) {
        solution.constraint(value(b, affine), value(b, multipliers));
      } else {
        solution.matrixVariable(value(b, multipliers), value(b, affine));
      }
    }
    return solution.build();
  }

  private SymmetricMatrix value(int block, List<DMatrixRMaj> values) {
    SymmetricMatrix dense = SymmetricMatrix.dense(values.get(block));
    return cones.get(block).isPsd() ? dense : SymmetricMatrix.diagonal(dense.diagonal());
  }

  private void addOffsets(int b, double[] weights, double[] innerProducts, int factor) {
    Block block = blocks.get(b).build();
    DMatrixRMaj rest = affine.get(b).copy();
    for (int t = 0; t < block.termCount(); t++) {
      int row = block.row(t);
      int column = block.column(t);
      rest.add(row, column, -block.value(t) * weights[block.index(t)]);
      innerProducts[block.index(t)] +=
          (row == column ? 1 : 2) * block.value(t) * multipliers.get(b).get(row, column);
    }
    SymmetricMatrix.dense(rest)
        .forEachStored(
            (row, column, value) -> {
              if (value != 0) {
                blocks.get(b).add(Block.CONSTANT, row, column, factor * value);
              }
            });
  }
}
