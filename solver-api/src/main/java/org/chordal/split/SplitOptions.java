package org.chordal.split;

import org.chordal.decomposition.Decomposer;

/** The immutable settings of {@link ConeSplitter#chordal(SplitOptions)}. */
public final class SplitOptions {
  private final Decomposer decomposer;

  private SplitOptions(Decomposer decomposer) {
    this.decomposer = decomposer;
  }

  /** Finds cliques with {@link Decomposer#defaults()}. */
  public static SplitOptions defaults() {
    return new SplitOptions(Decomposer.defaults());
  }

  /** Finds cliques with this decomposer. */
  public SplitOptions withDecomposer(Decomposer decomposer) {
    return new SplitOptions(decomposer);
  }

  Decomposer decomposer() {
    return decomposer;
  }
}
