package org.chordal.interior.internal.cone;

import java.util.Arrays;
import java.util.function.Predicate;
import org.chordal.interior.internal.dense.GivensQr;
import org.chordal.interior.internal.newton.NewtonPattern;
import org.chordal.internal.vector.Bisect;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.Block;
import org.chordal.model.SymmetricMatrix;

/**
 * A cone that is not symmetric, under the scaling of Tunçel (2001) as Dahl and Andersen (2022) use
 * it. H is the barrier's Hessian, changed on a plane so that it takes s to y, and the shadow of y
 * to that of s. Its work is cubic in the size, so long power cones come as towers of short ones.
 */
final class BarrierBlock extends VectorBlock {
  private static final double STEP_PRECISION = 2e-3;

  /** Nearer to the central path than this, the second condition on H is lost in rounding. */
  private static final double CENTRAL = 1e-6;

  /** The third derivative is a difference quotient over this distance, in the local norm. */
  private static final double NUDGE = 0.02;

  private final Barrier barrier;
  private final ConeImage image;
  private double[] slack = {};
  private GivensQr hessian = new GivensQr(0, new double[0][]);
  private GivensQr scaling = hessian;
  private Runnable updateElements = () -> {};

  BarrierBlock(Block data, int offset) {
    this(data, offset, new ConeImage(data.cone()));
  }

  private BarrierBlock(Block data, int offset, ConeImage image) {
    super(image.of(data), offset);
    this.image = image;
    barrier = image.barrier();
  }

  @Override
  int degree() {
    return barrier.degree();
  }

  @Override
  double work() {
    return 200.0 * slots * slots * slots;
  }

  @Override
  void describe(NewtonPattern system) {
    updateElements =
        describeAsSquares(
            system, column -> System.arraycopy(scaling.timesRoot(column), 0, column, 0, slots));
  }

  @Override
  void setCentre(double factor, double[] vector) {
    Vectors.addMultiple(slots, vector, offset, factor, barrier.centre(), 0);
  }

  private double[] own(double[] vector) {
    return Arrays.copyOfRange(vector, offset, offset + slots);
  }

  private static double[] sum(double[] base, double factor, double[] other) {
    double[] sum = base.clone();
    Vectors.addMultiple(sum, factor, other);
    return sum;
  }

  private static double[] multiple(double factor, double[] vector) {
    return sum(new double[vector.length], factor, vector);
  }

  @Override
  boolean scale(double[] s, double[] y) {
    slack = own(s);
    double[] multiplier = own(y);
    double product = Vectors.dot(slack, multiplier);
    if (!barrier.isInside(slack) || !barrier.isInsideDual(multiplier) || !(product > 0)) {
      return false;
    }
    double mu = product / degree();
    hessian = new GivensQr(slots, barrier.hessian(slack));
    double[][] rows = new double[slots + 2][];
    Arrays.setAll(
        rows, i -> i < slots ? multiple(Math.sqrt(mu), hessian.root()[i]) : new double[slots]);
    rows[slots] = multiple(1 / Math.sqrt(product), multiplier);
    forget(rows, slack);
    double[] shadow = barrier.shadowOf(multiple(1 / mu, multiplier), slack);
    if (shadow != null) {
      double[] slackGap = sum(slack, -1, shadow);
      double[] dualGap = sum(multiplier, -mu, barrier.pull(slack));
      double agreement = Vectors.dot(slackGap, dualGap);
      if (agreement > CENTRAL * product) {
        rows[slots + 1] = multiple(1 / Math.sqrt(agreement), dualGap);
        forget(rows, slackGap);
      }
    }
    scaling = new GivensQr(slots, rows);
    updateElements.run();
    return true;
  }

  /** Projects the Hessian's rows, so that the sum of their squares takes a direction to zero. */
  private void forget(double[][] rows, double[] direction) {
    double[] along = new double[slots];
    Arrays.setAll(along, i -> Vectors.dot(rows[i], direction));
    double[] combined = new double[slots];
    for (int i = 0; i < slots; i++) {
      Vectors.addMultiple(combined, along[i], rows[i]);
    }
    double length = Vectors.dot(along, along);
    for (int i = 0; i < slots; i++) {
      Vectors.addMultiple(rows[i], -along[i] / length, combined);
    }
  }

  @Override
  void subtractScaled(double[] direction, double[] result) {
    double[] product = new double[slots];
    GivensQr.addProduct(1, scaling.root(), own(direction), product);
    Vectors.addMultiple(slots, result, offset, -1, product, 0);
  }

  /**
   * The second-order term is half the barrier's third derivative along ds and inverse(Hessian) dy.
   */
  @Override
  void addCorrection(double mu, double weight, double[] ds, double[] dy, double[] result) {
    double[] correction = multiple(mu, barrier.pull(slack));
    double[] direction = own(ds);
    double[] other = hessian.solve(own(dy));
    double nudge = NUDGE / Vectors.norm(hessian.timesRoot(direction));
    double[] ahead = sum(slack, nudge, direction);
    double[] behind = sum(slack, -nudge, direction);
    if (barrier.isInside(ahead) && barrier.isInside(behind)) {
      GivensQr.addProduct(weight / (4 * nudge), barrier.hessian(ahead), other, correction);
      GivensQr.addProduct(-weight / (4 * nudge), barrier.hessian(behind), other, correction);
    }
    Vectors.addMultiple(slots, result, offset, 1, correction, 0);
  }

  @Override
  double longestSlackStep(double[] s, double[] ds, double limit) {
    return longestStep(own(s), own(ds), limit, barrier::isInside);
  }

  @Override
  double longestDualStep(double[] y, double[] dy, double limit) {
    return longestStep(own(y), own(dy), limit, barrier::isInsideDual);
  }

  private static double longestStep(
      double[] point, double[] direction, double limit, Predicate<double[]> isInside) {
    return Bisect.longest(
        limit, STEP_PRECISION, step -> isInside.test(sum(point, step, direction)));
  }

  @Override
  SymmetricMatrix value(double[] vector, double factor) {
    return SymmetricMatrix.diagonal(image.slackOf(multiple(factor, own(vector))));
  }

  @Override
  SymmetricMatrix multiplierValue(double[] vector, double factor) {
    return SymmetricMatrix.diagonal(image.apply(multiple(factor, own(vector))));
  }
}
