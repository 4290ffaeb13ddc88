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
          0.01,
          5e-9,
          1e-6,
          1e-4,
          1e-10,
          1e-7,
          0,
          0,
          5e-8,
          1e-9,
          1e-7);
  static final FittedModel SDPA =
      new FittedModel(
          "sdpa",
          SolverWork::ofSdpa,
          1.3,
          0.01,
          5e-9,
          1e-6,
          1e-4,
          1e-10,
          1e-7,
          1e-9,
          1e-6,
          5e-8,
          1e-9,
          1e-7);
  static final FittedModel DSDP =
      new FittedModel(
          "dsdp",
          SolverWork::ofDsdp,
          3,
          0.01,
          5e-9,
          1e-6,
          1e-4,
          1e-10,
          1e-7,
          0,
          0,
          5e-8,
          1e-9,
          1e-7);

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
    double pair = weight(SolverWork.Kind.TERM_PAIRS);
    double factor = weight(SolverWork.Kind.DENSE_SCHUR_FLOPS);
    return new CliqueCost() {
      @Override
      public double ofClique(int size) {
        return (cube * size + square) * size * size + each;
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
