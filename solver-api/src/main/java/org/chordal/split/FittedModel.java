package org.chordal.split;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.chordal.merge.CliqueCost;

/**
 * An interior-point program's time as a weighted sum of its {@link SolverWork}. The weights come
 * from {@code benchmarks/run fit}, and docs/cost-models.md explains them.
 */
final class FittedModel implements CostModel {
  static final FittedModel CSDP =
      new FittedModel(
          "csdp",
          SolverWork::ofCsdp,
          1.3,
          4.26e-02,
          1.50e-09,
          2.66e-06,
          0,
          4.74e-10,
          6.88e-08,
          0,
          0,
          1.95e-07,
          2.00e-09,
          2.54e-07);
  static final FittedModel SDPA =
      new FittedModel(
          "sdpa",
          SolverWork::ofSdpa,
          1.3,
          6.86e-02,
          2.49e-09,
          1.98e-06,
          6.25e-04,
          2.75e-10,
          0,
          2.50e-10,
          2.88e-07,
          6.47e-08,
          7.72e-10,
          1.19e-06);
  static final FittedModel DSDP =
      new FittedModel(
          "dsdp",
          SolverWork::ofDsdp,
          2.5,
          5.11e-02,
          2.50e-10,
          0,
          0,
          2.50e-10,
          0,
          0,
          0,
          1.96e-07,
          0,
          3.99e-06);

  private final String name;
  private final Function<ProblemShape, SolverWork> work;
  private final double leastSpeedUp;
  private final double[] weights;

  private FittedModel(
      String name,
      Function<ProblemShape, SolverWork> work,
      double leastSpeedUp,
      double... weights) {
    this.name = name;
    this.work = work;
    this.leastSpeedUp = leastSpeedUp;
    this.weights = weights;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public double leastSpeedUp() {
    return leastSpeedUp;
  }

  double[] amounts(ProblemShape shape) {
    return work.apply(shape).amounts;
  }

  @Override
  public double seconds(ProblemShape shape) {
    double[] amounts = amounts(shape);
    return IntStream.range(0, weights.length).mapToDouble(k -> weights[k] * amounts[k]).sum();
  }

  private double weight(SolverWork.Kind kind) {
    return weights[kind.ordinal()];
  }

  @Override
  public CliqueCost guide() {
    double cube = weight(SolverWork.Kind.CONE_CUBES);
    double square = weight(SolverWork.Kind.CONE_SQUARES);
    double each = weight(SolverWork.Kind.CONES);
    double pair = weight(SolverWork.Kind.TERM_PAIRS) + weight(SolverWork.Kind.UNKNOWN_PAIRS);
    double factor = weight(SolverWork.Kind.DENSE_SCHUR_FLOPS);
    return new CliqueCost() {
      /** Most problems have about one unknown of their own for each row. */
      @Override
      public double ofClique(int size) {
        return (cube * size + square + pair / 2) * size * size + each;
      }

      /** The links of a separator meet each other in two cones, and in the Schur complement. */
      @Override
      public double ofSeparator(int size) {
        double links = size * (size + 1.0) / 2;
        return (pair + factor * links / 3) * links * links;
      }
    };
  }
}
