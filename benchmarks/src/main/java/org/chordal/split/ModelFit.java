package org.chordal.split;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chordal.benchmarks.TimedSolve;
import org.chordal.benchmarks.TrainingProblems;
import org.chordal.decomposition.Decomposer;
import org.chordal.external.ExternalSolver;
import org.chordal.merge.CliqueCost;
import org.chordal.model.Problem;
import org.chordal.ordering.Ordering;

/**
 * Fits the weights of {@link FittedModel}: times each program on generated problems, whole and
 * split at several prices, and minimises the squared relative error over nonnegative weights.
 */
public final class ModelFit {
  private static final double[] PRICES = {1e1, 1e2, 1e3, 1e4, 1e5, 1e6};
  private static final long MOST_UNKNOWNS = 4500;
  private static final Duration TIME_LIMIT = Duration.ofSeconds(6);
  private static final int SWEEPS = 20_000;

  private static final Set<SolverWork.Kind> CUBIC =
      EnumSet.of(
          SolverWork.Kind.CONE_CUBES,
          SolverWork.Kind.DENSE_SCHUR_FLOPS,
          SolverWork.Kind.SPARSE_SCHUR_FLOPS);

  /**
   * Twenty iterations at 80 Gflop/s. Small problems can hide a cubic term that rules large ones.
   */
  private static final double LEAST_CUBIC_WEIGHT = 2.5e-10;

  private ModelFit() {}

  public static void run(List<String> only) {
    for (ExternalSolver solver : TimedSolve.SOLVERS) {
      FittedModel model = (FittedModel) solver.costModel();
      if (only.isEmpty() || only.contains(model.name())) {
        fit(solver, model);
      }
    }
  }

  private static void fit(ExternalSolver solver, FittedModel model) {
    // Each row is divided by its time, so that a perfect fit gives 1 everywhere.
    List<double[]> rows = new ArrayList<>();
    TrainingProblems.all()
        .forEach(
            (name, problem) -> {
              for (Split split : splits(problem)) {
                TimedSolve run = TimedSolve.of(solver.withTimeLimit(TIME_LIMIT), split.problem());
                double[] amounts = model.amounts(split.shape());
                System.err.printf(
                    Locale.ROOT,
                    "%s, %s, %s: %.3f s, predicted %.3f s%n",
                    model.name(),
                    name,
                    split.shape(),
                    run.seconds(),
                    model.seconds(split.shape()));
                if (run.solution().hasPoint()) {
                  rows.add(Arrays.stream(amounts).map(amount -> amount / run.seconds()).toArray());
                } else if (split.problem() != problem) {
                  break;
                }
              }
            });
    double[] weights = nonnegativeLeastSquares(rows);
    double[] errors =
        rows.stream()
            .mapToDouble(row -> Math.abs(Math.log(dot(row, weights))))
            .sorted()
            .map(Math::exp)
            .toArray();
    System.out.printf(
        Locale.ROOT,
        "%s: %s%n  %d runs, off by a factor of %.2f at the median and %.2f at worst%n",
        model.name(),
        Arrays.stream(weights)
            .mapToObj(weight -> weight == 0 ? "0" : String.format(Locale.ROOT, "%.2e", weight))
            .collect(Collectors.joining(", ")),
        errors.length,
        errors[errors.length / 2],
        errors[errors.length - 1]);
  }

  /** The problem whole, and then ever more finely split. */
  private static List<Split> splits(Problem problem) {
    List<Split> splits = new ArrayList<>(List.of(Split.of(problem, List.of())));
    for (int k = PRICES.length - 1; k >= 0; k--) {
      Decomposer decomposer =
          Decomposer.defaults()
              .withOrdering(Ordering.nestedDissection())
              .withCost(new PricedCost(CliqueCost.cubic(), PRICES[k], 1));
      Split split =
          Split.of(
              problem,
              List.of(
                  BlockPlan.of(
                      BlockId.constraint(0),
                      decomposer.decompose(problem.constraints().get(0).pattern()))));
      long unknowns = split.shape().unknownCount();
      if (unknowns <= MOST_UNKNOWNS
          && unknowns > 1.1 * splits.get(splits.size() - 1).shape().unknownCount()) {
        splits.add(split);
      }
    }
    return splits;
  }

  /** Coordinate descent, which converges for a convex quadratic on the nonnegative orthant. */
  private static double[] nonnegativeLeastSquares(List<double[]> rows) {
    double[] weights = new double[SolverWork.Kind.values().length];
    for (int step = 0; step < SWEEPS * weights.length; step++) {
      int k = step % weights.length;
      double slope = 0;
      double curvature = 0;
      for (double[] row : rows) {
        slope += row[k] * (dot(row, weights) - 1);
        curvature += row[k] * row[k];
      }
      weights[k] =
          curvature == 0
              ? 0
              : Math.max(
                  CUBIC.contains(SolverWork.Kind.values()[k]) ? LEAST_CUBIC_WEIGHT : 0,
                  weights[k] - slope / curvature);
    }
    return weights;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).sum();
  }
}
