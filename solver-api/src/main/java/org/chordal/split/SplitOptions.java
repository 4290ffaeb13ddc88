package org.chordal.split;

import org.chordal.decomposition.Decomposer;

/** The immutable settings of {@link ConeSplitter#chordal(SplitOptions)}. */
public final class SplitOptions {
  private final Decomposer decomposer;
  private final CostModel target;

  private SplitOptions(Decomposer decomposer, CostModel target) {
    this.decomposer = decomposer;
    this.target = target;
  }

  /** Splits for {@link CostModel#firstOrder()}, with {@link Decomposer#defaults()}. */
  public static SplitOptions defaults() {
    return new SplitOptions(Decomposer.defaults(), CostModel.firstOrder());
  }

  /** Finds cliques with this decomposer. If it names a merge strategy, the target has no say. */
  public SplitOptions withDecomposer(Decomposer decomposer) {
    return new SplitOptions(decomposer, target);
  }

  /** Splits for the solver that this model describes, and only where it predicts a clear gain. */
  public SplitOptions withTarget(CostModel target) {
    return new SplitOptions(decomposer, target);
  }

  /** What finds the cliques. */
  public Decomposer decomposer() {
    return decomposer;
  }

  /** The model of the solver to split for. */
  public CostModel target() {
    return target;
  }
}
