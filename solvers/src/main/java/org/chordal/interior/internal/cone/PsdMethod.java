package org.chordal.interior.internal.cone;

import java.util.Optional;
import java.util.function.Supplier;
import org.chordal.barrier.internal.Panels;
import org.chordal.dense.Kernels;
import org.chordal.model.Block;
import org.chordal.ordering.Ordering;
import org.chordal.pattern.SparsityPattern;
import org.chordal.tree.CliqueTree;
import org.chordal.tree.SymbolicCholesky;

/** How one PSD cone is worked: on a clique tree, or dense if there is none. */
public record PsdMethod(int order, Optional<CliqueTree> tree) {
  /**
   * Up to this order a cone can turn to Nesterov and Todd's scaling. Beyond it, its eigenvalues
   * would take most of the time, and a cone that large is seldom one of the overlapping pieces that
   * need it.
   */
  public static final int LARGEST_SMALL_ORDER = 100;

  /**
   * The method for a cone that has at least so many entries. Its pattern is asked for only if it
   * may matter.
   */
  public static PsdMethod of(int order, double entries, Supplier<SparsityPattern> pattern) {
    return new PsdMethod(
        order,
        order < PsdWork.LEAST_SPARSE_ORDER || isFull(order, entries)
            ? Optional.empty()
            : treeOf(pattern.get()));
  }

  /** With two thirds of its entries given, a pattern fills in all but completely. */
  private static boolean isFull(double order, double entries) {
    return entries > order * order / 3;
  }

  static PsdMethod of(Block data) {
    return of(
        data.size(),
        0,
        () -> {
          SparsityPattern.Builder pattern = SparsityPattern.builder(data.size());
          for (int t = 0; t < data.termCount(); t++) {
            pattern.add(data.row(t), data.column(t));
          }
          return pattern.build();
        });
  }

  private static Optional<CliqueTree> treeOf(SparsityPattern pattern) {
    if (isFull(pattern.order(), pattern.edgeCount())) {
      return Optional.empty();
    }
    return PsdWork.sparseTree(
        SymbolicCholesky.of(pattern, Ordering.amd().order(pattern)).cliqueTree());
  }

  ConeBlock create(Block data, int offset, Kernels kernels) {
    if (tree.isPresent()) {
      return new SparsePsdBlock(data, offset, new Panels(tree.get()), kernels);
    }
    return order <= LARGEST_SMALL_ORDER
        ? new SmallPsdBlock(data, offset, kernels)
        : new LargePsdBlock(data, offset, kernels);
  }
}
