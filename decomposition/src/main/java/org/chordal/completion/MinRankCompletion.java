package org.chordal.completion;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.chordal.internal.constants.Defaults;
import org.chordal.internal.matrix.Dense;
import org.chordal.internal.matrix.PrincipalAxes;
import org.chordal.internal.text.Checks;
import org.chordal.internal.vector.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A positive semidefinite completion V V' of least rank, which is the largest rank among the clique
 * blocks (Dancis, 1992). Each block is factored, and the factors are turned to agree on the
 * separators. That takes one eigendecomposition and one singular value decomposition for each
 * clique.
 */
public final class MinRankCompletion {
  /** Suits an interior-point solution whose errors are about 1e-7. */
  public static final double DEFAULT_TOLERANCE = Defaults.RANK_TOLERANCE;

  /** Lists the entries that were given, or enough of them to hold the largest deviation. */
  private final Consumer<EntryVisitor> given;

  private final DMatrixRMaj factor;

  private MinRankCompletion(Consumer<EntryVisitor> given, DMatrixRMaj factor) {
    this.given = given;
    this.factor = factor;
  }

  /** Completes a matrix at {@link #DEFAULT_TOLERANCE}. */
  public static MinRankCompletion of(ChordalMatrix matrix) {
    return of(matrix, DEFAULT_TOLERANCE);
  }

  /**
   * Completes a matrix. Eigenvalues within the tolerance, relative to the largest diagonal entry,
   * count as zero.
   *
   * @throws NoCompletionException if a clique's block has a negative eigenvalue beyond it
   */
  public static MinRankCompletion of(ChordalMatrix matrix, double tolerance) {
    Checks.requirePositive(tolerance, "the tolerance");
    double scale =
        IntStream.range(0, matrix.tree().order())
            .mapToDouble(v -> Math.abs(matrix.get(v, v)))
            .max()
            .orElse(0);
    return new MinRankCompletion(
        matrix::forEachEntry,
        ProcrustesAlignment.glue(matrix.tree(), matrix::block, tolerance, scale, false));
  }

  /** The same for a matrix that is given as F F', in the time of two products with F. */
  public static MinRankCompletion ofFactor(DMatrixRMaj factor, double tolerance) {
    Checks.requirePositive(tolerance, "the tolerance");
    int rank = factor.numCols;
    double[] diagonal = new double[factor.numRows];
    Arrays.setAll(diagonal, i -> Vectors.dot(rank, factor.data, i * rank, factor.data, i * rank));
    PrincipalAxes axes = PrincipalAxes.of(factor);
    // What is dropped is PSD, so its largest entry lies on the diagonal.
    return new MinRankCompletion(
        visitor ->
            IntStream.range(0, diagonal.length).forEach(i -> visitor.visit(i, i, diagonal[i])),
        axes.leading(axes.countAbove(tolerance * Vectors.largestMagnitude(diagonal))));
  }

  /** The completion of the first rows and columns alone. */
  public MinRankCompletion leading(int order) {
    return new MinRankCompletion(given, CommonOps_DDRM.extract(factor, 0, order, 0, rank()));
  }

  /** The number of columns of V. */
  public int rank() {
    return factor.numCols;
  }

  /** V, with one row for each vertex, as a new array. */
  public DMatrixRMaj factor() {
    return factor.copy();
  }

  /** One entry of V V'. */
  public double get(int row, int column) {
    double sum = 0;
    for (int k = 0; k < rank(); k++) {
      sum += factor.get(row, k) * factor.get(column, k);
    }
    return sum;
  }

  /**
   * The most by which V V' differs from a given entry, owing to the eigenvalues that were dropped.
   */
  public double deviation() {
    double[] largest = {0};
    given.accept(
        (row, column, value) ->
            largest[0] =
                Math.max(
                    largest[0], column < factor.numRows ? Math.abs(get(row, column) - value) : 0));
    return largest[0];
  }

  /** V V'. */
  public DMatrixRMaj toDense() {
    return CommonOps_DDRM.multTransB(factor, factor, Dense.square(factor.numRows));
  }

  @Override
  public String toString() {
    return "completion of order " + factor.numRows + " and rank " + rank();
  }
}
