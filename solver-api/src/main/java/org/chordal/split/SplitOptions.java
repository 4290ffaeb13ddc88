package org.chordal.split;

import java.util.LinkedHashMap;
import java.util.Map;
import org.chordal.decomposition.Decomposer;
import org.chordal.tree.CliqueTree;

/** The immutable settings of {@link ConeSplitter#chordal(SplitOptions)}. */
public final class SplitOptions {
  private final Decomposer decomposer;
  private final CostModel target;
  private final RewriteForm form;
  private final Map<BlockId, CliqueTree> givenCliques;

  private SplitOptions(
      Decomposer decomposer,
      CostModel target,
      RewriteForm form,
      Map<BlockId, CliqueTree> givenCliques) {
    this.decomposer = decomposer;
    this.target = target;
    this.form = form;
    this.givenCliques = givenCliques;
  }

  /**
   * Splits for {@link CostModel#firstOrder()}, with {@link Decomposer#defaults()}, in the compact
   * form.
   */
  public static SplitOptions defaults() {
    return new SplitOptions(
        Decomposer.defaults(), CostModel.firstOrder(), RewriteForm.COMPACT, Map.of());
  }

  /** Finds cliques with this decomposer. If it names a merge strategy, the target has no say. */
  public SplitOptions withDecomposer(Decomposer decomposer) {
    return new SplitOptions(decomposer, target, form, givenCliques);
  }

  /** Splits for the solver that this model describes, and only where it predicts a clear gain. */
  public SplitOptions withTarget(CostModel target) {
    return new SplitOptions(decomposer, target, form, givenCliques);
  }

  /** Ties the pieces of constraints together in this way. */
  public SplitOptions withForm(RewriteForm form) {
    return new SplitOptions(decomposer, target, form, givenCliques);
  }

  /** Splits one block along the caller's cliques, which must cover its pattern. */
  public SplitOptions withCliques(BlockId block, CliqueTree cliques) {
    Map<BlockId, CliqueTree> more = new LinkedHashMap<>(givenCliques);
    more.put(block, cliques);
    return new SplitOptions(decomposer, target, form, more);
  }

  Decomposer decomposer() {
    return decomposer;
  }

  CostModel target() {
    return target;
  }

  RewriteForm form() {
    return form;
  }

  Map<BlockId, CliqueTree> givenCliques() {
    return givenCliques;
  }
}
