package org.chordal.split;

import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.chordal.merge.CliqueCost;
import org.chordal.split.internal.cost.FittedModel;

/** Predicts how long a solver takes, so that a problem can be split in the way that suits it. */
public interface CostModel {
  /** The name of the target, in summaries and on the command line. */
  String name();

  /**
   * The predicted time. Ratios choose the split; the magnitude only sets how long it is worth
   * searching. This may be called from several threads at once.
   */
  double seconds(ProblemShape shape);

  /**
   * The amounts of work of which {@link #seconds} is a weighted sum, by name, so that the weights
   * can be fitted to another machine. Empty for a model that is no such sum.
   */
  default Map<String, Double> work(ProblemShape shape) {
    return Map.of();
  }

  /**
   * The surrogate cost: the part of the time that adds up over cliques and separators, in any unit.
   * The search minimises it plus a penalty for each overlap entry, with {@link #seconds} as its
   * objective.
   */
  default CliqueCost guide() {
    return CliqueCost.cubic();
  }

  /**
   * A second surrogate cost, which is searched too where there are matrix variables. It is for a
   * solver that can take their entries as its unknowns, and then prefers much smaller cliques.
   */
  default Optional<CliqueCost> entryGuide() {
    return Optional.empty();
  }

  /**
   * Which of a shape's cones the solver would work on their own clique trees, and not as dense
   * matrices. Empty for a solver that makes no such choice.
   */
  default Optional<IntPredicate> sparseCones(ProblemShape shape) {
    return Optional.empty();
  }

  /** The least predicted speed-up for which splitting is worth the model's error. */
  default double leastSpeedUp() {
    return 1.3;
  }

  /**
   * For ADMM and the like: {@link #scs()} without the start of a process. A problem that it would
   * solve at once is split by the cubic cost, which shows its structure best.
   */
  static CostModel firstOrder() {
    return FittedModel.FIRST_ORDER;
  }

  /**
   * Safe for CSDP and SDPA alike: a split counts as much as it helps the one that it helps less.
   */
  static CostModel interiorPoint() {
    return new WorstCaseModel("interior-point", csdp(), sdpa());
  }

  /** For CSDP, which factors a dense Schur complement. */
  static CostModel csdp() {
    return FittedModel.CSDP;
  }

  /** For SDPA, which factors a sparse Schur complement when that pays. */
  static CostModel sdpa() {
    return FittedModel.SDPA;
  }

  /** For SCS, which takes one eigendecomposition of each cone in each iteration. */
  static CostModel scs() {
    return FittedModel.SCS;
  }

  /** For Clarabel, which pays about the sixth power of each PSD cone's order. */
  static CostModel clarabel() {
    return FittedModel.CLARABEL;
  }

  /** For DSDP, which exploits sparsity itself and so seldom gains. */
  static CostModel dsdp() {
    return FittedModel.DSDP;
  }
}
