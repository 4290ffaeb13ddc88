package org.chordal.interior.internal.newton;

import org.chordal.interior.internal.dense.Front;

/** A dense piece A'HA of the Newton system, on the variables of a cone or of one of its rows. */
public interface Element {
  int[] unknowns();

  /** At least the number of rows of A that are not zero. */
  double rowCount();

  /** The doubles that this will allocate and keep. */
  default double storage() {
    return 0;
  }

  /** Adds the current values to a front, in which unknown i has the index {@code at[i]}. */
  void addTo(Front front, int[] at);
}
