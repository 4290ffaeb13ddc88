package org.chordal.ordering;

import org.chordal.pattern.SparsityPattern;

/** One of the built-in orderings. */
record NamedOrdering(String name, Ordering algorithm) implements Ordering {
  @Override
  public int[] order(SparsityPattern pattern) {
    return algorithm.order(pattern);
  }

  @Override
  public String toString() {
    return name;
  }
}
