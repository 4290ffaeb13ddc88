package org.chordal.decomposition;

import java.util.Locale;

/** How hard {@link Decomposer} looks for cheap cliques. Budgets count work, so results repeat. */
public enum Effort {
  /** AMD alone. */
  FAST,
  /** Several orderings and a local search, in proportion to what the cliques will cost to solve. */
  NORMAL,
  /** The same with twenty times the budget. */
  THOROUGH;

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
