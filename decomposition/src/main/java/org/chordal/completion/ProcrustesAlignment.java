package org.chordal.completion;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.chordal.internal.collect.Capacity;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.tree.CliqueTree;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * Joins point sets that are given clique by clique, each in its own frame, into one. From the roots
 * down, a clique's points are turned to fit those of its separator by orthogonal Procrustes
 * (Schönemann, 1966).
 */
final class ProcrustesAlignment {
  private ProcrustesAlignment() {}

  /**
   * Each Gram matrix is cut to the largest rank among them, in which eigenvalues within tolerance
   * times scale count as zero. Points that are {@code floating} are given about the centroid of
   * their separator, and are moved as well as turned.
   */
  static DMatrixRMaj glue(
      CliqueTree tree,
      IntFunction<DMatrixRMaj> grams,
      double tolerance,
      double scale,
      boolean floating) {
    List<Spectrum> local = new ArrayList<>();
    int rank = 0;
    int worst = 0;
    for (int k = 0; k < tree.cliqueCount(); k++) {
      Interruption.check();
      local.add(Spectrum.of(grams.apply(k)));
      rank = Math.max(rank, local.get(k).countAbove(tolerance * scale));
      worst = local.get(k).least() < local.get(worst).least() ? k : worst;
    }
    if (!local.isEmpty() && local.get(worst).least() < -tolerance * scale) {
      throw floating
          ? new NoCompletionException(tree, worst, "holds no distances between points")
          : NoCompletionException.indefinite(tree, worst, local.get(worst).least(), scale);
    }
    Capacity.checked((long) tree.order() * rank, "the factor");
    DMatrixRMaj points = new DMatrixRMaj(tree.order(), rank);
    for (int k = tree.cliqueCount() - 1; k >= 0 && rank > 0; k--) {
      Interruption.check();
      place(tree, k, local.get(k).factor(), points, floating);
    }
    return points;
  }

  private static void place(
      CliqueTree tree, int clique, DMatrixRMaj factor, DMatrixRMaj points, boolean floating) {
    int rank = points.numCols;
    int columns = Math.min(rank, factor.numCols);
    int[] separator = tree.separator(clique);
    double[] centroid = new double[rank];
    for (int p = 0; floating && p < separator.length * rank; p++) {
      centroid[p % rank] += points.get(separator[p / rank], p % rank) / separator.length;
    }
    DMatrixRMaj agreement = new DMatrixRMaj(rank, columns);
    for (int vertex : separator) {
      int row = tree.indexIn(clique, vertex);
      for (int p = 0; p < rank * columns; p++) {
        agreement.data[p] +=
            (points.get(vertex, p / columns) - centroid[p / columns])
                * factor.get(row, p % columns);
      }
    }
    DMatrixRMaj turn = nearestIsometry(agreement);
    for (int vertex : tree.newVertices(clique)) {
      int row = tree.indexIn(clique, vertex);
      for (int axis = 0; axis < rank; axis++) {
        double coordinate = centroid[axis];
        for (int column = 0; column < columns; column++) {
          coordinate += turn.get(axis, column) * factor.get(row, column);
        }
        points.set(vertex, axis, coordinate);
      }
    }
  }

  private static DMatrixRMaj nearestIsometry(DMatrixRMaj matrix) {
    if (CommonOps_DDRM.elementMaxAbs(matrix) == 0) {
      return CommonOps_DDRM.identity(matrix.numRows, matrix.numCols);
    }
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(true, true, true);
    if (!svd.decompose(matrix)) {
      throw new ArithmeticException("a singular value decomposition did not converge");
    }
    return CommonOps_DDRM.multTransB(svd.getU(null, false), svd.getV(null, false), null);
  }
}
