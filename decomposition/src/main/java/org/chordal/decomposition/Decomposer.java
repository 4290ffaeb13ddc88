package org.chordal.decomposition;

import org.chordal.merge.MergeStrategy;
import org.chordal.ordering.Chordality;
import org.chordal.ordering.Ordering;
import org.chordal.pattern.SparsityPattern;
import org.chordal.tree.SymbolicCholesky;
import org.jspecify.annotations.Nullable;

/**
 * The immutable settings of the pipeline: ordering, symbolic factorisation, clique tree, merging.
 */
public final class Decomposer {
  private final @Nullable Ordering ordering;
  private final MergeStrategy merge;

  private Decomposer(@Nullable Ordering ordering, MergeStrategy merge) {
    this.ordering = ordering;
    this.merge = merge;
  }

  /** AMD and clique-graph merging. A pattern that is chordal already gets no fill. */
  public static Decomposer defaults() {
    return new Decomposer(null, MergeStrategy.cliqueGraph());
  }

  /** Uses this ordering on every pattern. */
  public Decomposer withOrdering(Ordering ordering) {
    return new Decomposer(ordering, merge);
  }

  /** Uses this merge strategy. */
  public Decomposer withMerge(MergeStrategy merge) {
    return new Decomposer(ordering, merge);
  }

  /** Finds the merged cliques of a pattern. */
  public Decomposition decompose(SparsityPattern pattern) {
    Ordering chosen = ordering;
    if (chosen == null) {
      chosen = Chordality.of(pattern).isChordal() ? Ordering.maximumCardinality() : Ordering.amd();
    }
    SymbolicCholesky factor = SymbolicCholesky.of(pattern, chosen.order(pattern));
    return new Decomposition(
        merge.merge(factor.cliqueTree()), factor.nonzeros(), chosen.name(), merge.name());
  }
}
