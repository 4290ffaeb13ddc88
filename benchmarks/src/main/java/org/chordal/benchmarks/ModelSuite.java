package org.chordal.benchmarks;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chordal.interior.InteriorPointSolver;
import org.chordal.model.AffineMatrix;
import org.chordal.model.Expression;
import org.chordal.model.Model;
import org.chordal.model.Polynomial;
import org.chordal.model.Problem;
import org.chordal.model.Status;
import org.chordal.model.Variable;
import org.chordal.pattern.SparsityPattern;
import org.ejml.data.DMatrixSparseTriplet;

/** Three models through the modelling API, each at a tenth of its size and in full. */
final class ModelSuite {
  private static final int BAND_WIDTH = 3;

  private ModelSuite() {}

  private record Job(String name, int size, IntFunction<Model> model) {}

  static void run(List<String> only) {
    Table table =
        new Table("Model", "Size", "Building, s", "In all, s", "Times a tenth's", "Status");
    List<Job> jobs =
        List.of(
            new Job("lyapunov", 10_000, ModelSuite::lyapunov),
            new Job("inverse-covariance", 10_000, ModelSuite::inverseCovariance),
            new Job("sum-of-squares", 1000, ModelSuite::sumOfSquares));
    for (Job job : jobs) {
      if (!only.isEmpty() && !only.contains(job.name)) {
        continue;
      }
      // The first run of all would pay for the compiler.
      job.model.apply(job.size / 10).solve();
      double tenth = 0;
      for (int size : new int[] {job.size / 10, job.size}) {
        long start = System.nanoTime();
        Problem problem = job.model.apply(size).build();
        double building = Programs.secondsSince(start);
        Status status = InteriorPointSolver.defaults().splitAndSolve(problem).status();
        double seconds = Programs.secondsSince(start);
        table.row(job.name, size, building, seconds, tenth > 0 ? seconds / tenth : "", status);
        tenth = seconds;
      }
    }
  }

  /** A ring of oscillators, with a block of P for each. */
  private static Model lyapunov(int systems) {
    SplittableRandom random = new SplittableRandom(2);
    int n = 2 * systems;
    DMatrixSparseTriplet a = new DMatrixSparseTriplet(n, n, 2 * n);
    for (int k = 0; k < n; k += 2) {
      a.addItem(k, k + 1, 1);
      a.addItem(k + 1, k, -1 - random.nextDouble());
      a.addItem(k + 1, k + 1, -1);
      a.addItem(k + 1, (k + 2) % n, 0.2 * random.nextDouble());
    }
    Model model = new Model();
    List<AffineMatrix> blocks =
        IntStream.range(0, systems).mapToObj(k -> model.symmetricMatrix("P" + k, 2)).toList();
    blocks.forEach(model::requirePsd);
    AffineMatrix p = AffineMatrix.blockDiagonal(blocks);
    AffineMatrix pa = p.times(a);
    model.requirePsd(pa.plus(pa.transposed()).plus(AffineMatrix.identity(n)).times(-1));
    model.minimize(p.trace());
    return model;
  }

  /** The graphical lasso on a band, for noisy covariances of an autoregression. */
  private static Model inverseCovariance(int n) {
    SplittableRandom random = new SplittableRandom(5);
    DMatrixSparseTriplet covariance = new DMatrixSparseTriplet(n, n, (2 * BAND_WIDTH + 1) * n);
    for (int i = 0; i < n; i++) {
      covariance.addItem(i, i, 1);
      for (int j = Math.max(0, i - BAND_WIDTH); j < i; j++) {
        double value = Math.pow(0.5, i - j) + 0.03 * random.nextGaussian();
        covariance.addItem(i, j, value);
        covariance.addItem(j, i, value);
      }
    }
    Model model = new Model();
    AffineMatrix k = model.symmetricMatrix("K", SparsityPattern.aggregate(covariance));
    Expression links = k.minus(k.diagonal().asDiagonal()).norm1();
    model.maximize(k.logDeterminant().minus(k.dot(covariance)).minus(links.times(0.08)));
    return model;
  }

  /** A lower bound on a chain of coupled double wells. */
  private static Model sumOfSquares(int n) {
    SplittableRandom random = new SplittableRandom(6);
    List<Polynomial> z = Polynomial.unknowns(n);
    Polynomial p = Polynomial.of(Expression.of(0));
    for (int i = 0; i < n; i++) {
      p = p.plus(z.get(i).pow(2).minus(1).pow(2)).plus(z.get(i).times(random.nextDouble(-1, 1)));
      p = p.plus(z.get(i).minus(z.get(Math.max(0, i - 1))).pow(2).times(0.5));
    }
    Model model = new Model();
    Variable t = model.variable();
    model.requireSumOfSquares(p.minus(t));
    model.maximize(t);
    return model;
  }
}
