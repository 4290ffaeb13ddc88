package org.chordal.model;

import org.chordal.ordering.Ordering;
import org.chordal.pattern.SparsityPattern;
import org.chordal.tree.CliqueTree;
import org.chordal.tree.SymbolicCholesky;

/** The cliques that a model's own constructions follow, before any split. */
final class AmdCliques {
  private AmdCliques() {}

  static CliqueTree of(SparsityPattern pattern) {
    return SymbolicCholesky.of(pattern, Ordering.amd().order(pattern)).cliqueTree();
  }
}
