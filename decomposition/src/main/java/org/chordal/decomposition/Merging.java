package org.chordal.decomposition;

import java.util.List;
import org.chordal.internal.concurrent.Parallel;
import org.chordal.merge.CliqueCost;
import org.chordal.merge.MergeStrategy;
import org.chordal.merge.internal.TreeContraction;
import org.chordal.tree.CliqueTree;
import org.chordal.tree.SymbolicCholesky;
import org.chordal.tree.TreeShape;
import org.jspecify.annotations.Nullable;

/** The caller's merge strategy, or else the cheapest of the built-in ones. */
record Merging(@Nullable MergeStrategy named, CliqueCost cost) {
  /**
   * What the factor's cliques will cost once merged; from the column counts alone, where possible.
   */
  double score(SymbolicCholesky factor) {
    if (named != null) {
      return cost.of(named.merge(factor.cliqueTree()));
    }
    TreeShape shape = factor.shape();
    return new TreeContraction(shape, shape.parents(), cost::ofClique, cost::ofSeparator).cost();
  }

  Decomposition apply(SymbolicCholesky factor, String orderingName) {
    CliqueTree tree = factor.cliqueTree();
    if (named != null) {
      return new Decomposition(named.merge(tree), factor.nonzeros(), orderingName, named.name());
    }
    MergeStrategy contraction = MergeStrategy.contraction(cost);
    MergeStrategy graph =
        MergeStrategy.cliqueGraph(
            (a, b, union) ->
                cost.ofClique(a)
                    + cost.ofClique(b)
                    + cost.ofSeparator(a + b - union)
                    - cost.ofClique(union));
    List<CliqueTree> merged = Parallel.map(2, i -> (i == 0 ? contraction : graph).merge(tree));
    int winner = cost.of(merged.get(0)) <= cost.of(merged.get(1)) ? 0 : 1;
    return new Decomposition(
        merged.get(winner),
        factor.nonzeros(),
        orderingName,
        (winner == 0 ? contraction : graph).name());
  }
}
