package org.chordal.factored;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.chordal.barrier.internal.Amalgamation;
import org.chordal.barrier.internal.SparseSpectrum;
import org.chordal.completion.ChordalMatrix;
import org.chordal.decomposition.Decomposer;
import org.chordal.failure.TooLargeException;
import org.chordal.internal.matrix.MatrixEntries;
import org.chordal.merge.MergeStrategy;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.LowRankForm;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.SymmetricMatrix;
import org.chordal.ordering.Ordering;
import org.chordal.pattern.SparsityPattern;
import org.chordal.tree.CliqueTree;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;

/**
 * Makes a solution of an iterate. Y = R R' is PSD as it stands, so what remains to be proved is
 * that S is. S is singular at an optimum, so it is shifted by a small multiple of the weights, and
 * one sparse Cholesky factorisation then decides. On the rows of a sphere that sphere's multiplier
 * makes the shift, which costs only a gap. On other rows it is left as a residual.
 */
final class Certificate {
  /** Nested dissection is tried where a factorisation takes this many cubes for each nonzero. */
  private static final double CUBES_WORTH_DISSECTING = 1e7;

  /** A block with low-rank terms keeps about so many copies of its fronts. */
  private static final int LOW_RANK_COPIES = 4;

  private final StackedForm form;
  private final ManifoldConstraints manifold;
  private final Problem problem;
  private final double tolerance;

  /** By the numbers of the PSD constraints. */
  private final Map<Integer, CliqueTree> trees = new HashMap<>();

  /** What the factorisations may hold at once. */
  private double bytes;

  Certificate(StackedForm form, ManifoldConstraints manifold, double tolerance) {
    this.form = form;
    this.manifold = manifold;
    this.tolerance = tolerance;
    problem = form.problem;
    for (int b = 0; b < problem.constraints().size(); b++) {
      Block block = problem.constraints().get(b);
      if (block.cone().isPsd()) {
        CliqueTree tree = Amalgamation.forFactoring(treeOf(StackedForm.sparsePart(block)));
        trees.put(b, tree);
        int copies = block.lowRank().isPresent() ? LOW_RANK_COPIES : 1;
        bytes = Math.max(bytes, copies * SparseSpectrum.bytesFor(tree));
      }
    }
  }

  private static CliqueTree treeOf(Block block) {
    SparsityPattern.Builder real = SparsityPattern.builder(block.size());
    IntStream.range(0, block.termCount()).forEach(t -> real.add(block.row(t), block.column(t)));
    SparsityPattern pattern = real.build();
    Decomposer plain = Decomposer.defaults().withMerge(MergeStrategy.none());
    CliqueTree first = plain.withOrdering(Ordering.amd()).decompose(pattern).tree();
    if (SparseSpectrum.cubesFor(first)
        < CUBES_WORTH_DISSECTING * (pattern.order() + pattern.edgeCount())) {
      return first;
    }
    CliqueTree second = plain.withOrdering(Ordering.nestedDissection()).decompose(pattern).tree();
    return SparseSpectrum.cubesFor(second) < SparseSpectrum.cubesFor(first) ? second : first;
  }

  boolean fits() {
    return SparseSpectrum.fits(bytes);
  }

  String need() {
    return String.format(
        Locale.ROOT,
        "the Cholesky factor that would prove an optimum needs %.2g GiB, so raise -Xmx",
        bytes / (1 << 30));
  }

  /** The proof is kept with the slacks, so judging the solution does not repeat it. */
  static boolean isProved(Solution solution) {
    return IntStream.range(0, solution.problem().constraints().size())
        .allMatch(b -> solution.slack(b).isProvedPsd());
  }

  Solution solutionAt(Iterate point, double shift) {
    double[] x = Arrays.copyOf(point.multipliers(), form.targets.length);
    double[] unabsorbed = new double[form.order];
    for (int row = 0; row < form.order; row++) {
      int sphere = manifold.spheres[row];
      double amount = shift * point.weights()[row];
      if (sphere >= 0) {
        x[sphere] = point.multipliers()[sphere] + amount / form.targets[sphere];
      } else {
        unabsorbed[row] = amount;
      }
    }
    Solution.Builder solution = Solution.builder(problem, x).tolerance(tolerance);
    for (int b = 0; b < problem.constraints().size(); b++) {
      if (problem.constraints().get(b).cone().isPsd()) {
        solution.constraint(psdSlack(b, x, unabsorbed), psdDual(b, point.factor()));
      } else {
        solution.constraint(scalarSlack(b, x, unabsorbed), scalarDual(b, point));
      }
    }
    return solution.build();
  }

  /** Starts the matrix that a block has at x. */
  private static Block.Builder evaluated(Block block, double[] x) {
    Block.Builder sum = Block.builder(Cone.psd(block.size()), block.termCount());
    for (int t = 0; t < block.termCount(); t++) {
      double multiplier = block.index(t) == Block.CONSTANT ? 1 : x[block.index(t)];
      sum.add(Block.CONSTANT, block.row(t), block.column(t), multiplier * block.value(t));
    }
    return sum;
  }

  private static DMatrixSparseCSC upperTriangle(Block.Builder matrix) {
    Block sum = matrix.build();
    DMatrixSparseTriplet entries =
        new DMatrixSparseTriplet(sum.size(), sum.size(), sum.termCount());
    for (int t = 0; t < sum.termCount(); t++) {
      entries.addItem(sum.row(t), sum.column(t), sum.value(t));
    }
    return MatrixEntries.compressed(entries);
  }

  private SymmetricMatrix psdSlack(int b, double[] x, double[] unabsorbed) {
    Block block = problem.constraints().get(b);
    Block.Builder sum = evaluated(StackedForm.sparsePart(block), x);
    for (int i = 0; i < block.size(); i++) {
      sum.add(Block.CONSTANT, i, unabsorbed[form.firstRows[b] + i]);
    }
    CliqueTree tree = Objects.requireNonNull(trees.get(b));
    LowRankForm lowRank = block.lowRank().orElse(null);
    if (lowRank == null) {
      return SymmetricMatrix.sparse(upperTriangle(sum), tree);
    }
    // With low-rank terms, even the slack takes the room of its factor.
    if (!fits()) {
      throw new TooLargeException(need());
    }
    return SymmetricMatrix.sparsePlusLowRank(
        ChordalMatrix.of(tree, upperTriangle(sum)),
        DConvertMatrixStruct.convert(
            upperTriangle(evaluated(lowRank.weights(), x)), (DMatrixRMaj) null),
        lowRank.vectors());
  }

  /** A Hermitian block takes the mean of R R' and of the same for R times the imaginary unit. */
  private SymmetricMatrix psdDual(int b, DMatrixRMaj factor) {
    Cone cone = problem.constraints().get(b).cone();
    int width = cone.isHermitian() ? 2 : 1;
    int rank = factor.numCols;
    DMatrixRMaj own = new DMatrixRMaj(cone.size(), width * rank);
    for (int i = 0; i < cone.size(); i++) {
      int row = form.firstRows[b] + i;
      double unit = manifold.units[row] / Math.sqrt(width);
      RowKernels.addMultiple(rank, own.data, own.getIndex(i, 0), unit, factor.data, row * rank);
      if (cone.isHermitian()) {
        RowKernels.addMultiple(
            rank,
            own.data,
            own.getIndex(i ^ 1, rank),
            i % 2 == 0 ? unit : -unit,
            factor.data,
            row * rank);
      }
    }
    return SymmetricMatrix.gram(own);
  }

  private SymmetricMatrix scalarSlack(int b, double[] x, double[] unabsorbed) {
    Block block = problem.constraints().get(b);
    double[] slack = new double[block.size()];
    if (block.cone().kind() == Cone.Kind.NONNEGATIVE) {
      DMatrixSparseCSC values = upperTriangle(evaluated(block, x));
      for (int i = 0; i < slack.length; i++) {
        int row = form.scalarRows[problem.firstScalarRow(b) + i];
        slack[i] = row < 0 ? Math.max(0, values.get(i, i)) : values.get(i, i) + unabsorbed[row];
      }
    }
    return SymmetricMatrix.diagonal(slack);
  }

  private SymmetricMatrix scalarDual(int b, Iterate point) {
    Block block = problem.constraints().get(b);
    int first = problem.firstScalarRow(b);
    double[] dual = new double[block.size()];
    for (int i = 0; i < dual.length; i++) {
      int row = form.scalarRows[first + i];
      if (row >= 0) {
        dual[i] =
            diagonalAt(row, point)
                - (block.cone().kind() == Cone.Kind.ZERO ? diagonalAt(row + 1, point) : 0);
      }
    }
    // The slack of an inequality takes up its residual, while its multiplier is at the bound.
    for (int t = 0; t < block.termCount(); t++) {
      int k = block.index(t);
      double[] bounds = block.value(t) > 0 ? form.lowerBounds : form.upperBounds;
      if (k >= 0
          && form.scalarRows[first + block.row(t)] < 0
          && point.multipliers()[k] == bounds[k]) {
        dual[block.row(t)] = Math.max(0, -point.residuals()[k] / block.value(t));
      }
    }
    return SymmetricMatrix.diagonal(dual);
  }

  private double diagonalAt(int row, Iterate point) {
    double[] factor = point.factor().data;
    int rank = point.factor().numCols;
    return Math.pow(manifold.units[row], 2)
        * RowKernels.dot(rank, factor, row * rank, factor, row * rank);
  }
}
