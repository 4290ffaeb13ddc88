package org.chordal.benchmarks;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chordal.decomposition.Decomposer;
import org.chordal.external.ExternalSolver;
import org.chordal.interior.InteriorPointSolver;
import org.chordal.merge.CliqueCost;
import org.chordal.model.Block;
import org.chordal.model.Problem;
import org.chordal.ordering.Ordering;
import org.chordal.split.BlockId;
import org.chordal.split.BlockPlan;
import org.chordal.split.CostModel;
import org.chordal.split.ProblemShape;
import org.chordal.split.Split;

/**
 * Fits the weights of the cost models: times each solver on generated problems, whole and split at
 * several prices, and minimises the squared relative error over nonnegative weights.
 */
final class ModelFit {
  private static final double[] PRICES = {1e-1, 1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6};
  private static final long MOST_UNKNOWNS = 4500;
  private static final Duration TIME_LIMIT = Duration.ofSeconds(6);

  private static final int SWEEPS = 20_000;

  private static final Set<String> CUBIC =
      Set.of(
          "CONE_CUBES",
          "DENSE_SCHUR_FLOPS",
          "SPARSE_SCHUR_FLOPS",
          "DENSE_CONE_WORK",
          "SPARSE_CONE_WORK",
          "SCHUR_WORK",
          "CONE_BLOCK_FLOPS",
          "FILL_FLOPS");

  /**
   * Twenty iterations at 80 Gflop/s. Small problems can hide a cubic term that rules large ones.
   */
  private static final double LEAST_CUBIC_WEIGHT = 2.5e-10;

  private ModelFit() {}

  /** How a solver is timed, and on what. */
  private record Subject(
      CostModel model,
      List<TrainingProblems.Sample> samples,
      long mostUnknowns,
      Function<Split, TimedSolve> run) {
    /** A longer run was cut short, except that SCS's time is extrapolated. */
    double mostSeconds() {
      return model.name().equals("scs") ? 60 : TIME_LIMIT.toSeconds();
    }
  }

  static void run(List<String> only) {
    List<Subject> subjects = new ArrayList<>();
    for (ExternalSolver solver : TimedSolve.SOLVERS) {
      subjects.add(
          new Subject(
              solver.costModel(),
              TrainingProblems.small(),
              MOST_UNKNOWNS,
              split -> TimedSolve.of(solver.withTimeLimit(TIME_LIMIT), split.problem())));
    }
    ExternalSolver clarabel = ExternalSolver.clarabel().withTimeLimit(TIME_LIMIT);
    subjects.add(
        new Subject(
            clarabel.costModel(),
            TrainingProblems.small(),
            Long.MAX_VALUE,
            split -> TimedSolve.of(clarabel, split)));
    subjects.add(
        new Subject(
            CostModel.scs(),
            TrainingProblems.small(),
            Long.MAX_VALUE,
            TimedSolve::ofScsIterations));
    InteriorPointSolver embedded = InteriorPointSolver.defaults().withTimeLimit(TIME_LIMIT);
    subjects.add(
        new Subject(
            embedded.costModel(),
            TrainingProblems.all(),
            Long.MAX_VALUE,
            split -> TimedSolve.warm(embedded, split)));
    subjects.stream()
        .filter(subject -> only.isEmpty() || only.contains(subject.model.name()))
        .forEach(ModelFit::fit);
  }

  /** The amounts of work of one run, over its time: a perfect fit weighs them to 1. */
  private record Row(String family, double[] amounts) {
    double errorFactor(double[] weights) {
      return Math.exp(Math.abs(Math.log(dot(amounts, weights))));
    }
  }

  private static List<Row> measure(Subject subject) {
    CostModel model = subject.model;
    List<Row> rows = new ArrayList<>();
    for (TrainingProblems.Sample sample : subject.samples) {
      for (Split split : splits(sample.problem(), subject)) {
        TimedSolve run = subject.run.apply(split);
        System.err.printf(
            Locale.ROOT,
            "%s, %s, %s: %.3f s, predicted %.3f s%n",
            model.name(),
            sample.family(),
            split.shape(),
            run.seconds(),
            model.seconds(split.shape()));
        if (run.solution().hasPoint() && run.seconds() < subject.mostSeconds()) {
          Collection<Double> amounts = model.work(split.shape()).values();
          rows.add(
              new Row(
                  sample.family(), amounts.stream().mapToDouble(a -> a / run.seconds()).toArray()));
        }
      }
    }
    return rows;
  }

  /** Prints the weights, and the errors on each family under a fit to all the others. */
  private static void fit(Subject subject) {
    List<Row> rows = measure(subject);
    List<String> kinds =
        List.copyOf(subject.model.work(ProblemShape.of(Problem.builder().build())).keySet());
    double[] weights = nonnegativeLeastSquares(rows, kinds);
    System.out.printf(
        "%s: %s%n%n",
        subject.model.name(),
        IntStream.range(0, weights.length)
            .filter(k -> weights[k] > 0)
            .mapToObj(k -> String.format(Locale.ROOT, "%s %.2e", kinds.get(k), weights[k]))
            .collect(Collectors.joining(", ")));
    Table table = new Table("Left out", "Runs", "Median error factor", "Worst");
    report(table, "nothing", rows, weights);
    for (String family : rows.stream().map(Row::family).distinct().toList()) {
      List<Row> own = rows.stream().filter(row -> row.family.equals(family)).toList();
      List<Row> others = rows.stream().filter(row -> !row.family.equals(family)).toList();
      report(table, family, own, nonnegativeLeastSquares(others, kinds));
    }
  }

  private static void report(Table table, String leftOut, List<Row> rows, double[] weights) {
    double[] errors = rows.stream().mapToDouble(row -> row.errorFactor(weights)).sorted().toArray();
    table.row(leftOut, errors.length, errors[errors.length / 2], errors[errors.length - 1]);
  }

  /** The problem whole, and then ever more finely split. */
  private static List<Split> splits(Problem problem, Subject subject) {
    List<Split> splits = new ArrayList<>(List.of(Split.of(problem, List.of())));
    BlockId id =
        Collections.max(
            BlockId.psdBlocks(problem), Comparator.comparingInt(b -> b.in(problem).size()));
    Block block = id.in(problem);
    for (int k = PRICES.length - 1; k >= 0; k--) {
      Decomposer decomposer =
          Decomposer.defaults()
              .withOrdering(Ordering.nestedDissection())
              .withCost(cubesAndOverlaps(PRICES[k]));
      Split split =
          Split.of(problem, List.of(BlockPlan.of(id, decomposer.decompose(block.pattern()))));
      long unknowns = split.shape().unknownCount();
      if (unknowns <= subject.mostUnknowns
          && unknowns > 1.1 * splits.get(splits.size() - 1).shape().unknownCount()) {
        splits.add(split);
      }
    }
    splits.removeIf(split -> subject.model.seconds(split.shape()) > 2 * subject.mostSeconds());
    return splits;
  }

  private static CliqueCost cubesAndOverlaps(double price) {
    return new CliqueCost() {
      @Override
      public double ofClique(int size) {
        return CliqueCost.cubic().ofClique(size);
      }

      @Override
      public double ofSeparator(int size) {
        return price * size * (size + 1.0) / 2;
      }
    };
  }

  /** Coordinate descent, which converges for a convex quadratic on the nonnegative orthant. */
  private static double[] nonnegativeLeastSquares(List<Row> rows, List<String> kinds) {
    double[] weights = new double[kinds.size()];
    for (int step = 0; step < SWEEPS * weights.length; step++) {
      int k = step % weights.length;
      double slope = 0;
      double curvature = 0;
      for (Row row : rows) {
        slope += row.amounts[k] * (dot(row.amounts, weights) - 1);
        curvature += row.amounts[k] * row.amounts[k];
      }
      weights[k] =
          curvature == 0
              ? 0
              : Math.max(
                  CUBIC.contains(kinds.get(k)) ? LEAST_CUBIC_WEIGHT : 0,
                  weights[k] - slope / curvature);
    }
    return weights;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).sum();
  }
}
