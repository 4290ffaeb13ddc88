package org.chordal.interior;

import java.util.Map;
import org.chordal.interior.internal.cone.PsdMethod;
import org.chordal.interior.internal.cone.PsdWork;
import org.chordal.internal.cost.CostTerm;
import org.chordal.internal.cost.WorkEstimate;

/** The work of the embedded solver. */
final class EmbeddedWork extends WorkEstimate {
  /** The seconds for one unit over a whole solve, from {@code benchmarks/run fit embedded}. */
  static final Map<CostTerm, Double> WEIGHTS =
      Map.ofEntries(
          Map.entry(CostTerm.START, 9.59e-3),
          Map.entry(CostTerm.SCALAR_CONES, 3.28e-5),
          Map.entry(CostTerm.ROWS_ON_ENTRIES, 5.82e-5),
          Map.entry(CostTerm.CONES, 5.11e-5),
          Map.entry(CostTerm.SMALL_CONE_SQUARES, 1.37e-6),
          Map.entry(CostTerm.SMALL_CONE_CUBES, 5.18e-9),
          Map.entry(CostTerm.DENSE_CONE_WORK, 3.36e-10),
          Map.entry(CostTerm.SPARSE_CONE_WORK, 3.95e-10),
          Map.entry(CostTerm.SCHUR_WORK, 5.11e-10),
          Map.entry(CostTerm.FRONT_ENTRIES, 4.26e-8),
          Map.entry(CostTerm.SPARSE_SCHUR_FLOPS, 2.50e-10),
          Map.entry(CostTerm.SPARSE_SCHUR_ENTRIES, 3.65e-7));

  EmbeddedWork addDenseCone(double order) {
    add(CostTerm.CONES, 1);
    if (order > PsdMethod.LARGEST_SMALL_ORDER) {
      add(CostTerm.DENSE_CONE_WORK, PsdWork.ofDense(order));
    } else {
      add(CostTerm.SMALL_CONE_SQUARES, order * order);
      add(CostTerm.SMALL_CONE_CUBES, order * order * order);
    }
    return this;
  }

  /** A front of the Newton system, of whose unknowns some are passed on. */
  EmbeddedWork addFront(double order, double passed) {
    add(CostTerm.FRONT_ENTRIES, order * order);
    add(CostTerm.SPARSE_SCHUR_FLOPS, (Math.pow(order, 3) - Math.pow(passed, 3)) / 3);
    add(CostTerm.SPARSE_SCHUR_ENTRIES, (order - passed) * (order + passed) / 2);
    return this;
  }

  /** A cone's element of the Newton system, on unknowns that have one term each. */
  EmbeddedWork addSingleTerms(double count) {
    add(CostTerm.SCHUR_WORK, PsdWork.ofPairs(count, count / 2));
    return this;
  }

  /** The multipliers of a kept cone, and the elimination of variables with so many terms in it. */
  EmbeddedWork addKeptRows(double rows, int[] terms) {
    for (int count : terms) {
      addFront(count + 1, count);
    }
    return addFront(2 * rows, 0);
  }

  double seconds() {
    return seconds(WEIGHTS);
  }
}
