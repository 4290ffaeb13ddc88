package org.chordal.decomposition;

import org.chordal.internal.collect.Hashing;
import org.chordal.ordering.Ordering;
import org.chordal.ordering.internal.MinimumFill;
import org.chordal.ordering.internal.NestedDissection;
import org.chordal.pattern.SparsityPattern;
import org.jspecify.annotations.Nullable;

/** The orderings that the search tries. Work is in steps of roughly a nanosecond. */
enum Heuristic {
  NESTED_DISSECTION(Ordering.nestedDissection().name()),
  APPROXIMATE_FILL("approximate-min-fill"),
  MINIMUM_FILL(Ordering.minimumFill().name());

  private static final int WORK_PER_ENTRY = 60;
  private static final int DISSECTION_WORK_PER_ENTRY = 40;

  final String label;

  /** An order, which is missing if the work ran out, and the work spent on it. */
  record Attempt(int @Nullable [] order, long work) {}

  Heuristic(String label) {
    this.label = label;
  }

  /** The work of one linear-time pass, such as a symbolic factorisation. */
  static long linearWork(SparsityPattern pattern) {
    return 3000 + WORK_PER_ENTRY * (2L * pattern.order() + pattern.edgeCount());
  }

  /** The seed also varies the heuristic's parameters, since no one setting suits all graphs. */
  Attempt run(SparsityPattern pattern, long seed, long workLimit) {
    int n = pattern.order();
    long linear = linearWork(pattern);
    if (this == APPROXIMATE_FILL) {
      return 3 * linear > workLimit
          ? new Attempt(null, 0)
          : new Attempt(MinimumFill.approximate(pattern, n, seed), 3 * linear);
    }
    double chance = Hashing.fraction(seed);
    if (this == NESTED_DISSECTION) {
      int leafOrder = (int) Math.min(n / 2, 60 * Math.pow(8, chance));
      long work =
          3 * linear
              + (long)
                  (DISSECTION_WORK_PER_ENTRY
                      * (4.0 * n + pattern.edgeCount())
                      * Math.log(2.0 * (n + 1) / (leafOrder + 1)));
      return work > workLimit
          ? new Attempt(null, 0)
          : new Attempt(
              NestedDissection.order(
                  pattern, seed, leafOrder, 0.58 + 0.2 * Hashing.fraction(~seed)),
              work);
    }
    if (n > MinimumFill.LARGEST_EXACT_ORDER
        || (n + (long) pattern.edgeCount()) * (n / 16) > workLimit) {
      return new Attempt(null, 0);
    }
    MinimumFill search = new MinimumFill(pattern, seed, chance * chance * 0.6);
    return new Attempt(search.run(workLimit), linear + search.work());
  }
}
