package org.chordal.merge;

import org.chordal.tree.CliqueTree;

/** One of the built-in strategies. */
record NamedMerge(String name, MergeStrategy algorithm) implements MergeStrategy {
  @Override
  public CliqueTree merge(CliqueTree tree) {
    return algorithm.merge(tree);
  }

  @Override
  public String toString() {
    return name;
  }
}
