package org.chordal.merge;

import org.chordal.tree.TreeShape;

/** The cost of a clique tree, as a sum over its cliques and its separators. */
@FunctionalInterface
public interface CliqueCost {
  /** The cost of a clique. It should grow with the size, and ever faster. */
  double ofClique(int size);

  /** The cost of a separator that is not empty. */
  default double ofSeparator(int size) {
    return 0;
  }

  /** The cost of a whole tree. */
  default double of(TreeShape tree) {
    double total = 0;
    for (int k = 0; k < tree.cliqueCount(); k++) {
      total +=
          ofClique(tree.cliqueSize(k))
              + (tree.parent(k) < 0 ? 0 : ofSeparator(tree.separatorSize(k)));
    }
    return total;
  }

  /** The cube of each clique's size: the leading term in the work of its eigendecomposition. */
  static CliqueCost cubic() {
    return size -> (double) size * size * size;
  }
}
