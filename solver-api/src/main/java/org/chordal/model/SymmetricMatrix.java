package org.chordal.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordal.completion.ChordalMatrix;
import org.chordal.completion.EntryVisitor;
import org.chordal.completion.MinRankCompletion;
import org.chordal.failure.NumericalException;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.constants.Defaults;
import org.chordal.internal.matrix.Dense;
import org.chordal.internal.matrix.MatrixEntries;
import org.chordal.internal.matrix.PrincipalAxes;
import org.chordal.internal.matrix.ReadableMatrix;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.internal.assembly.Coefficient;
import org.chordal.model.internal.lowrank.Products;
import org.chordal.model.internal.lowrank.SubtreeSums;
import org.chordal.model.internal.lowrank.SumGram;
import org.chordal.tree.CliqueTree;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * An immutable symmetric matrix in a solution, stored in whichever way is cheap. The value of a
 * cone of vectors is a diagonal matrix.
 */
public abstract sealed class SymmetricMatrix
    permits DenseValue,
        DiagonalValue,
        SparseValue,
        CompressedValue,
        GramValue,
        CliqueSum,
        CliqueCompletion,
        LowRankSum,
        SumCompletion {
  SymmetricMatrix() {}

  /** The matrix with the upper triangle of the given one. */
  public static SymmetricMatrix dense(DMatrixRMaj matrix) {
    return new DenseValue(matrix);
  }

  /** The diagonal matrix with these entries. */
  public static SymmetricMatrix diagonal(double... entries) {
    return new DiagonalValue(entries.clone());
  }

  /** The matrix with these entries, and zeros off their pattern. */
  public static SymmetricMatrix sparse(ChordalMatrix entries) {
    return new SparseValue(entries);
  }

  /**
   * The matrix with the upper triangle of the given one, in the room of its nonzeros alone.
   *
   * @param tree covers its pattern, and is where it is factored to prove it PSD
   */
  public static SymmetricMatrix sparse(DMatrixSparseCSC entries, CliqueTree tree) {
    return CompressedValue.of(entries, tree);
  }

  /** The Gram matrix V V' of the rows of a factor, which is kept in that form. */
  public static SymmetricMatrix gram(DMatrixRMaj factor) {
    return new GramValue(factor.copy());
  }

  /** The sum of the blocks, each placed at its clique's rows and columns. */
  public static SymmetricMatrix sum(CliqueTree tree, List<DMatrixRMaj> blocks) {
    return new CliqueSum(tree, blocks);
  }

  /** The maximum-determinant completion, computed when an entry off the pattern is first read. */
  public static SymmetricMatrix completion(ChordalMatrix given) {
    return new CliqueCompletion(given);
  }

  /**
   * The multiplier of a block with low-rank terms, from those of the cones that a split along the
   * tree gives it, in their order. Its completion also keeps the products with the form's vectors.
   */
  public static SymmetricMatrix completion(
      CliqueTree tree, LowRankForm form, List<DMatrixRMaj> cliqueBlocks) {
    SubtreeSums sums = form.along(tree);
    if (cliqueBlocks.size() != sums.nodes().size()) {
      throw new IllegalArgumentException(
          "the split has " + sums.nodes().size() + " cones, not " + cliqueBlocks.size());
    }
    List<DMatrixRMaj> blocks =
        IntStream.range(0, cliqueBlocks.size())
            .mapToObj(
                t ->
                    finiteCopy(
                        cliqueBlocks.get(t), sums.nodes().get(t).size(), "clique block " + t))
            .toList();
    return new SumCompletion(new SumGram(sums, blocks), Vectors.ones(tree.order()));
  }

  /** The matrix M + AWA', where M is zero off its pattern and the vectors are the columns of A. */
  public static SymmetricMatrix sparsePlusLowRank(
      ChordalMatrix sparse, DMatrixRMaj weights, double[]... vectors) {
    return new LowRankSum(
        sparse,
        new Products(
            Coefficient.checked(sparse.tree().order(), vectors),
            finiteCopy(weights, vectors.length, "the weights")));
  }

  private static DMatrixRMaj finiteCopy(DMatrixRMaj matrix, int order, String what) {
    MatrixEntries.requireOrder(matrix, order, what);
    if (!Double.isFinite(Vectors.largestMagnitude(matrix.data))) {
      throw new NumericalException("an entry of " + what + " is NaN or infinite");
    }
    DMatrixRMaj copy = matrix.copy();
    CommonOps_DDRM.symmUpperToFull(copy);
    return copy;
  }

  /** The number of rows. */
  public abstract int order();

  /** One entry, without building the whole matrix. */
  public abstract double get(int row, int column);

  /** Visits the stored entries of the upper triangle. The rest are zero, or come by completion. */
  public abstract void forEachStored(EntryVisitor visitor);

  /**
   * How far the least eigenvalue lies below zero. Of a sum, this is an upper bound from its blocks.
   * Of a completion, it is that of the worst clique, and so the shift that completing needs. Of a
   * sparse matrix whose Cholesky factor would not fit in the heap, it is Gershgorin's bound.
   */
  public abstract double indefiniteness();

  /** The matrix D M D for the diagonal D of these factors, stored in the same way as this one. */
  public final SymmetricMatrix scaled(double... factors) {
    if (factors.length != order()) {
      throw new IllegalArgumentException(
          "a matrix of order " + order() + " needs as many factors, not " + factors.length);
    }
    return scaledBy(factors);
  }

  /**
   * Whether the way in which this is stored, or a Cholesky factorisation, proves it PSD. Unlike an
   * eigenvalue, that holds in any units. The factorisation fails on a singular matrix.
   */
  public abstract boolean isProvedPsd();

  abstract SymmetricMatrix scaledBy(double[] factors);

  /** Passes on the entries that may not be finite. */
  void forEachUnchecked(EntryVisitor visitor) {
    forEachStored(visitor);
  }

  /** The product a'Mb. */
  double product(double[] first, double[] second) {
    double[] sum = {0};
    forEachStored(
        (row, column, value) ->
            sum[0] +=
                value
                    * (first[row] * second[column]
                        + (row == column ? 0 : first[column] * second[row])));
    return sum[0];
  }

  /**
   * The matrix of some order in which this one's row and column i are at {@code places[i]}, and all
   * others are zero. It is stored in the same way as this one.
   */
  public final SymmetricMatrix placed(int order, int... places) {
    int[] sourceOf = IntArrays.filled(order, -1);
    if (places.length != order()) {
      throw new IllegalArgumentException(
          "a matrix of order " + order() + " needs as many places, not " + places.length);
    }
    for (int row = 0; row < places.length; row++) {
      if (sourceOf[Objects.checkIndex(places[row], order)] >= 0) {
        throw new IllegalArgumentException("two rows have the place " + places[row]);
      }
      sourceOf[places[row]] = row;
    }
    return placedBy(places, sourceOf);
  }

  /** The second array is the inverse of the first, with -1 for a row of zeros. */
  abstract SymmetricMatrix placedBy(int[] places, int[] sourceOf);

  /** See {@link #placedBy}. */
  static ChordalMatrix placed(ChordalMatrix matrix, int[] places, int[] sourceOf) {
    return ChordalMatrix.of(
        placed(matrix.tree(), places, sourceOf),
        (row, column) -> sourceOf[row] < 0 ? 0 : matrix.get(sourceOf[row], sourceOf[column]));
  }

  /** A row of zeros is a clique of its own. */
  static CliqueTree placed(CliqueTree tree, int[] places, int[] sourceOf) {
    int[][] cliques =
        Stream.concat(
                IntStream.range(0, tree.cliqueCount())
                    .mapToObj(k -> IntArrays.pick(places, tree.clique(k))),
                IntStream.range(0, sourceOf.length)
                    .filter(row -> sourceOf[row] < 0)
                    .mapToObj(row -> new int[] {row}))
            .toArray(int[][]::new);
    int[] parents = IntArrays.filled(cliques.length, -1);
    System.arraycopy(tree.parents(), 0, parents, 0, tree.cliqueCount());
    return CliqueTree.of(sourceOf.length, cliques, parents);
  }

  /** The entries that were given, if the others come by completion. */
  public Optional<ChordalMatrix> givenEntries() {
    return Optional.empty();
  }

  /** A copy of V, if this is kept as V V'. */
  public Optional<DMatrixRMaj> givenFactor() {
    return Optional.empty();
  }

  /** The diagonal, which is the whole value of a cone of vectors. */
  public double[] diagonal() {
    double[] diagonal = new double[order()];
    Arrays.setAll(diagonal, i -> get(i, i));
    return diagonal;
  }

  /**
   * A factorisation V V' of least rank, by completion if there is one. Eigenvalues below the
   * tolerance, relative to the largest diagonal entry, are dropped, and so are negative ones.
   */
  public MinRankCompletion lowRank(double tolerance) {
    double scale = Arrays.stream(diagonal()).map(Math::abs).reduce(Double.MIN_NORMAL, Math::max);
    return factored(Math.max(tolerance, 2 * indefiniteness() / scale));
  }

  /**
   * The V with so many columns for which V V' is nearest to this matrix: its leading eigenvectors,
   * each times the root of its eigenvalue (Eckart and Young, 1936). It is cut from {@link #lowRank}
   * at the default tolerance, so any columns beyond that rank are zero.
   */
  public DMatrixRMaj factor(int rank) {
    if (rank < 0) {
      throw new IllegalArgumentException("the rank is negative: " + rank);
    }
    return PrincipalAxes.of(lowRank(Defaults.RANK_TOLERANCE).factor()).leading(rank);
  }

  MinRankCompletion factored(double tolerance) {
    return MinRankCompletion.of(
        givenEntries().orElseGet(() -> ChordalMatrix.of(CliqueTree.complete(order()), this::get)),
        tolerance);
  }

  /** The whole matrix, as a new array. */
  public DMatrixRMaj toDense() {
    DMatrixRMaj dense = Dense.square(order());
    forEachStored(
        (row, column, value) -> {
          dense.unsafe_set(row, column, value);
          dense.unsafe_set(column, row, value);
        });
    return dense;
  }

  /** Its order and its first entries. */
  @Override
  public String toString() {
    return "symmetric matrix of order %s %s"
        .formatted(
            order(),
            ReadableMatrix.corner(order(), order(), (i, j) -> ReadableMatrix.number(get(i, j))));
  }
}
