package org.chordal.completion;

import java.util.Arrays;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.text.Checks;
import org.chordal.tree.CliqueTree;
import org.ejml.data.DMatrixRMaj;

/**
 * Points with given distances on a chordal pattern, in the fewest dimensions. They exist exactly
 * when the distances within each clique are Euclidean (Bakonyi and Johnson, 1995). Each clique is
 * laid out by classical scaling, and then moved onto its separator, at the cost of {@link
 * MinRankCompletion}.
 */
public final class DistanceCompletion {
  private DistanceCompletion() {}

  /**
   * The coordinates, one point in each row.
   *
   * @param squaredDistances the squares of the distances, with a zero diagonal
   * @param tolerance the share of the largest square below which an extent counts as zero
   * @throws NoCompletionException if the distances in a clique are not Euclidean within it
   */
  public static DMatrixRMaj points(ChordalMatrix squaredDistances, double tolerance) {
    Checks.requirePositive(tolerance, "the tolerance");
    double[] largest = {0};
    squaredDistances.forEachEntry(
        (row, column, value) -> {
          if (row == column && value != 0) {
            throw new IllegalArgumentException("point " + row + " is at a distance from itself");
          }
          largest[0] = Math.max(largest[0], Math.abs(value));
        });
    return ProcrustesAlignment.glue(
        squaredDistances.tree(), k -> gram(squaredDistances, k), tolerance, largest[0], true);
  }

  /** The inner products about the centroid of the separator, or of the whole clique at a root. */
  private static DMatrixRMaj gram(ChordalMatrix squaredDistances, int clique) {
    CliqueTree tree = squaredDistances.tree();
    DMatrixRMaj block = squaredDistances.block(clique);
    int n = block.numRows;
    int[] anchors =
        tree.parent(clique) < 0
            ? IntArrays.identity(n)
            : Arrays.stream(tree.separator(clique))
                .map(vertex -> tree.indexIn(clique, vertex))
                .toArray();
    double[] toAnchors = new double[n];
    for (int p = 0; p < n * anchors.length; p++) {
      toAnchors[p % n] += block.get(p % n, anchors[p / n]) / anchors.length;
    }
    double among =
        Arrays.stream(anchors).mapToDouble(anchor -> toAnchors[anchor]).sum() / anchors.length;
    Arrays.setAll(
        block.data, p -> (toAnchors[p / n] + toAnchors[p % n] - among - block.data[p]) / 2);
    return block;
  }
}
