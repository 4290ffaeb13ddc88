package org.chordal.interior;

/** A dense piece of the Newton system, on some of its unknowns. */
interface Element {
  int[] unknowns();

  /** Adds the current values to a front, in which unknown i has the index {@code at[i]}. */
  void addTo(Front front, int[] at);
}
