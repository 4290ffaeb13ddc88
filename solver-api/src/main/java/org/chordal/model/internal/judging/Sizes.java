package org.chordal.model.internal.judging;

import java.util.Arrays;

/**
 * The magnitudes against which one side of a point is judged: for each position, the sum of the
 * magnitudes of its terms. They change with the units exactly as the residuals do.
 */
final class Sizes {
  /** By node of the other axis, the magnitude of the unknown there. */
  final double[] unknowns;

  /** By position, the magnitudes of the terms that hold an unknown. */
  final double[] variableTerms;

  /** The same with the affine value and any other terms. */
  final double[] terms;

  /** By node, the largest sum of terms at a position that has only this node. */
  final double[] nodes;

  private final Axis own;

  Sizes(Side side, double[] unknownValues, double[] otherTerms) {
    own = side.own();
    Axis other = side.other();
    unknowns = other.largestByNode(unknownValues);
    other.borders.raiseUnknowns(unknowns);
    // An entry of a matrix is only known as well as the diagonal entries in its row and column.
    double[] magnitudes = new double[other.count];
    Arrays.setAll(magnitudes, p -> Math.max(Math.abs(unknownValues[p]), other.mean(unknowns, p)));
    variableTerms = new double[own.count];
    for (int t = 0; t < side.values().length; t++) {
      variableTerms[side.ownOf()[t]] +=
          Math.abs(side.coefficient(t)) * magnitudes[side.otherOf()[t]];
    }
    terms = new double[own.count];
    Arrays.setAll(terms, p -> variableTerms[p] + otherTerms[p]);
    nodes = own.largestByNode(terms);
    own.borders.raiseRows(nodes);
  }

  /** A residual as a share of its position's size. */
  double share(double residual, int position) {
    return residual == 0
        ? 0
        : Math.abs(residual) / Math.max(terms[position], own.mean(nodes, position));
  }
}
