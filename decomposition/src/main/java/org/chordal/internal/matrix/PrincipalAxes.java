package org.chordal.internal.matrix;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.chordal.dense.Kernels;
import org.chordal.dense.View;
import org.chordal.failure.NumericalException;
import org.chordal.internal.collect.Capacity;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A tall factor V turned so that its columns are orthogonal, the longest first. That keeps V V',
 * and takes one eigendecomposition of V'V.
 */
public final class PrincipalAxes {
  /** The squared lengths of the columns, which are the nonzero eigenvalues of V V'. */
  public final double[] eigenvalues;

  private final DMatrixRMaj factor;

  /** The eigenvectors of V'V, as rows. */
  private final DMatrixRMaj axes;

  private PrincipalAxes(DMatrixRMaj factor, double[] eigenvalues, DMatrixRMaj axes) {
    this.factor = factor;
    this.eigenvalues = eigenvalues;
    this.axes = axes;
  }

  public static PrincipalAxes of(DMatrixRMaj factor) {
    int rank = factor.numCols;
    DMatrixRMaj gram = Dense.square(rank);
    kernelsFor(factor).rankUpdate(rank, factor.numRows, 1, viewOf(factor), viewOf(gram));
    CommonOps_DDRM.symmUpperToFull(gram);
    double[] values = new double[rank];
    if (rank > 0 && !kernelsFor(factor).eigen(rank, viewOf(gram), values, true)) {
      throw new NumericalException("the singular values of a factor did not converge");
    }
    int[] order =
        IntStream.range(0, rank)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -values[k]))
            .mapToInt(k -> k)
            .toArray();
    DMatrixRMaj axes = Dense.square(rank);
    for (int k = 0; k < rank; k++) {
      System.arraycopy(gram.data, order[k] * rank, axes.data, k * rank, rank);
    }
    return new PrincipalAxes(
        factor, Arrays.stream(order).mapToDouble(k -> Math.max(0, values[k])).toArray(), axes);
  }

  /** How many eigenvalues exceed a bound. */
  public int countAbove(double bound) {
    return (int) Arrays.stream(eigenvalues).filter(value -> value > bound).count();
  }

  /** The first columns, followed by zeros if there are too few. */
  public DMatrixRMaj leading(int count) {
    Capacity.checked((long) factor.numRows * count, "a factor of rank " + count);
    DMatrixRMaj leading = new DMatrixRMaj(factor.numRows, count);
    kernelsFor(factor)
        .multiply(
            factor.numRows,
            Math.min(count, factor.numCols),
            factor.numCols,
            1,
            viewOf(factor),
            viewOf(axes).transposed(),
            0,
            viewOf(leading));
    return leading;
  }

  private static Kernels kernelsFor(DMatrixRMaj factor) {
    return Matrices.kernelsFor(10.0 * factor.numRows * factor.numCols * factor.numCols);
  }

  private static View viewOf(DMatrixRMaj matrix) {
    return View.byRows(matrix.data, 0, matrix.numCols);
  }
}
