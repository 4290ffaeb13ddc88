package org.chordal.completion;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.matrix.Dense;
import org.chordal.tree.CliqueTree;
import org.ejml.data.DMatrixRMaj;

/**
 * Writes a sparse positive semidefinite matrix as a sum of PSD terms, one on each clique (Agler,
 * Helton, McCullough and Rodman, 1988). A clique's term is the part of the Cholesky product that
 * its new vertices contribute, so the cost is that of one multifrontal factorisation.
 */
public final class CliqueTerms {
  private static final double NEGLIGIBLE_PIVOT = 1e-13;
  private static final double TOLERANCE = 1e-7;

  private CliqueTerms() {}

  /**
   * The terms of a matrix that is zero off its pattern.
   *
   * @throws IllegalArgumentException naming a clique at which the matrix proves indefinite
   */
  public static List<DMatrixRMaj> of(ChordalMatrix matrix) {
    List<DMatrixRMaj> terms = ofAny(matrix);
    double scale =
        IntStream.range(0, matrix.tree().order())
            .mapToDouble(v -> matrix.get(v, v))
            .max()
            .orElse(0);
    for (int k = 0; k < terms.size(); k++) {
      if (Dense.indefiniteness(terms.get(k)) > TOLERANCE * scale) {
        throw new IllegalArgumentException(
            "the matrix is not positive semidefinite: its factorisation fails at clique " + k);
      }
    }
    return terms;
  }

  /** Terms that add up to any matrix, and that are PSD if it is. */
  public static List<DMatrixRMaj> ofAny(ChordalMatrix matrix) {
    CliqueTree tree = matrix.tree();
    List<DMatrixRMaj> terms =
        IntStream.range(0, tree.cliqueCount())
            .mapToObj(k -> Dense.square(tree.cliqueSize(k)))
            .toList();
    for (int k = 0; k < terms.size(); k++) {
      Interruption.check();
      int[] clique = tree.clique(k);
      DMatrixRMaj term = terms.get(k);
      for (int p = 0; p < term.data.length; p++) {
        int row = clique[p / clique.length];
        int column = clique[p % clique.length];
        term.data[p] +=
            tree.owner(row) == k || tree.owner(column) == k ? matrix.get(row, column) : 0;
      }
      DMatrixRMaj rest = eliminateNewVertices(matrix, k, term);
      int[] separator = tree.separator(k);
      int[] here = indices(tree, k, separator);
      int[] above = indices(tree, tree.parent(k), separator);
      for (int i = 0; i < separator.length; i++) {
        for (int j = 0; j < separator.length; j++) {
          term.add(here[i], here[j], -rest.get(here[i], here[j]));
          terms.get(tree.parent(k)).add(above[i], above[j], rest.get(here[i], here[j]));
        }
      }
    }
    return terms;
  }

  private static int[] indices(CliqueTree tree, int clique, int[] vertices) {
    return Arrays.stream(vertices).map(vertex -> tree.indexIn(clique, vertex)).toArray();
  }

  /**
   * The Schur complement on the separator. A pivot of zero has a row of zeros, if the matrix is
   * PSD.
   */
  private static DMatrixRMaj eliminateNewVertices(
      ChordalMatrix matrix, int clique, DMatrixRMaj front) {
    DMatrixRMaj rest = front.copy();
    int size = front.numRows;
    for (int vertex : matrix.tree().newVertices(clique)) {
      int pivot = matrix.tree().indexIn(clique, vertex);
      double[] row = Arrays.copyOfRange(rest.data, pivot * size, (pivot + 1) * size);
      for (int i = 0;
          i < size && row[pivot] > NEGLIGIBLE_PIVOT * Math.abs(matrix.get(vertex, vertex));
          i++) {
        for (int j = 0; j < size; j++) {
          rest.data[i * size + j] -= row[i] * row[j] / row[pivot];
        }
      }
    }
    return rest;
  }
}
