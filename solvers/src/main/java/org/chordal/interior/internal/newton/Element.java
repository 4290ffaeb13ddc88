package org.chordal.interior.internal.newton;

import org.chordal.interior.internal.dense.Front;

/** A dense piece of the Newton system, on some of its unknowns. */
public interface Element {
  int[] unknowns();

  /** The doubles that this will allocate and keep. */
  default double storage() {
    return 0;
  }

  /** Adds the current values to a front, in which unknown i has the index {@code at[i]}. */
  void addTo(Front front, int[] at);
}
