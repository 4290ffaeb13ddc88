package org.chordal.split.internal.cost;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.function.Function;
import org.chordal.internal.cost.CostTerm;
import org.chordal.merge.CliqueCost;
import org.chordal.split.CostModel;
import org.chordal.split.ProblemShape;

/**
 * A program's time as a weighted sum of its {@link SolverWork}. The weights come from {@code
 * benchmarks/run fit}, and docs/cost-models.md explains them.
 *
 * @param count counts the work that the program does on a problem
 * @param weights the seconds for one unit of each kind; a kind that is left out costs nothing
 */
public record FittedModel(
    String name,
    double leastSpeedUp,
    Function<ProblemShape, SolverWork> count,
    Map<CostTerm, Double> weights)
    implements CostModel {
  public static final FittedModel CSDP =
      new FittedModel(
          "csdp",
          1.3,
          SolverWork::ofCsdp,
          Map.ofEntries(
              Map.entry(CostTerm.START, 4.26e-02),
              Map.entry(CostTerm.CONE_CUBES, 1.50e-09),
              Map.entry(CostTerm.CONE_SQUARES, 2.66e-06),
              Map.entry(CostTerm.DENSE_SCHUR_FLOPS, 4.74e-10),
              Map.entry(CostTerm.DENSE_SCHUR_ENTRIES, 6.88e-08),
              Map.entry(CostTerm.TERM_PAIRS, 1.95e-07),
              Map.entry(CostTerm.PRODUCT_FLOPS, 2.00e-09),
              Map.entry(CostTerm.UNKNOWN_PAIRS, 2.54e-07)));

  public static final FittedModel SDPA =
      new FittedModel(
          "sdpa",
          1.3,
          SolverWork::ofSdpa,
          Map.ofEntries(
              Map.entry(CostTerm.START, 6.86e-02),
              Map.entry(CostTerm.CONE_CUBES, 2.49e-09),
              Map.entry(CostTerm.CONE_SQUARES, 1.98e-06),
              Map.entry(CostTerm.CONES, 6.25e-04),
              Map.entry(CostTerm.DENSE_SCHUR_FLOPS, 2.75e-10),
              Map.entry(CostTerm.SPARSE_SCHUR_FLOPS, 2.50e-10),
              Map.entry(CostTerm.SPARSE_SCHUR_ENTRIES, 2.88e-07),
              Map.entry(CostTerm.TERM_PAIRS, 6.47e-08),
              Map.entry(CostTerm.PRODUCT_FLOPS, 7.72e-10),
              Map.entry(CostTerm.UNKNOWN_PAIRS, 1.19e-06)));

  public static final FittedModel DSDP =
      new FittedModel(
          "dsdp",
          2.5,
          SolverWork::ofDsdp,
          Map.ofEntries(
              Map.entry(CostTerm.START, 5.11e-02),
              Map.entry(CostTerm.CONE_CUBES, 2.50e-10),
              Map.entry(CostTerm.DENSE_SCHUR_FLOPS, 2.50e-10),
              Map.entry(CostTerm.TERM_PAIRS, 1.96e-07),
              Map.entry(CostTerm.UNKNOWN_PAIRS, 3.99e-06)));

  /**
   * SCS's iterations tend to grow with the cones' order, by about this share for each row. That
   * turns the weight of their squares into a further one of their cubes.
   */
  private static final double ITERATION_GROWTH = 0.01;

  /** For a thousand iterations on small cones. */
  public static final FittedModel SCS =
      new FittedModel(
          "scs",
          1.3,
          SolverWork::ofScs,
          Map.ofEntries(
              Map.entry(CostTerm.START, 3.09e-01),
              Map.entry(CostTerm.CONE_CUBES, 1.91e-07 + ITERATION_GROWTH * 1.18e-04),
              Map.entry(CostTerm.CONE_SQUARES, 1.18e-04),
              Map.entry(CostTerm.CONES, 1.57e-03),
              Map.entry(CostTerm.OVERLAPS, 2.90e-04)));

  public static final FittedModel FIRST_ORDER = SCS.withoutStart("first-order");

  public static final FittedModel CLARABEL =
      new FittedModel(
          "clarabel",
          1.1,
          SolverWork::ofClarabel,
          Map.ofEntries(
              Map.entry(CostTerm.START, 3.25e-01),
              Map.entry(CostTerm.CONE_CUBES, 2.65e-06),
              Map.entry(CostTerm.CONES, 9.98e-04),
              Map.entry(CostTerm.UNKNOWN_PAIRS, 5.98e-07),
              Map.entry(CostTerm.CONE_BLOCK_ENTRIES, 7.61e-07),
              Map.entry(CostTerm.CONE_BLOCK_FLOPS, 2.50e-10),
              Map.entry(CostTerm.FILL_FLOPS, 5.02e-10)));

  private FittedModel withoutStart(String newName) {
    Map<CostTerm, Double> others = new EnumMap<>(weights);
    others.remove(CostTerm.START);
    return new FittedModel(newName, leastSpeedUp, count, others);
  }

  @Override
  public double seconds(ProblemShape shape) {
    return count.apply(shape).seconds(weights);
  }

  @Override
  public Map<String, Double> work(ProblemShape shape) {
    return count.apply(shape).byName(EnumSet.range(CostTerm.START, CostTerm.FILL_FLOPS));
  }

  private double weight(CostTerm kind) {
    return weights.getOrDefault(kind, 0.0);
  }

  @Override
  public CliqueCost guide() {
    double cube = weight(CostTerm.CONE_CUBES);
    double square = weight(CostTerm.CONE_SQUARES);
    double each = weight(CostTerm.CONES);
    double pair = weight(CostTerm.TERM_PAIRS) + weight(CostTerm.UNKNOWN_PAIRS);
    double factor = weight(CostTerm.DENSE_SCHUR_FLOPS);
    double overlap = weight(CostTerm.OVERLAPS);
    double blockEntry = weight(CostTerm.CONE_BLOCK_ENTRIES);
    double blockFlop = weight(CostTerm.CONE_BLOCK_FLOPS);
    double fillEntry = weight(CostTerm.FILL_ENTRIES);
    double fillFlop = weight(CostTerm.FILL_FLOPS);
    return new CliqueCost() {
      /** Most problems have about one unknown of their own for each row. */
      @Override
      public double ofClique(int size) {
        double entries = size * (size + 1.0) / 2;
        return (cube * size + square + pair / 2) * size * size
            + each
            + (blockEntry / 2 + blockFlop * entries / 3) * entries * entries;
      }

      /**
       * The overlap variables of a separator meet each other in two cones, and in the Schur
       * complement.
       */
      @Override
      public double ofSeparator(int size) {
        double overlaps = size * (size + 1.0) / 2;
        return (pair + fillEntry + (factor / 3 + 2 * fillFlop) * overlaps) * overlaps * overlaps
            + overlap * overlaps;
      }
    };
  }

  @Override
  public String toString() {
    return name;
  }
}
