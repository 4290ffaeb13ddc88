package org.chordal.interior.internal.cone;

import java.util.Arrays;
import org.chordal.interior.internal.newton.NewtonPattern;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.Block;
import org.chordal.model.Cone;

/**
 * A second-order cone under the scaling W of Nesterov and Todd (1998), for which W y = inverse(W)
 * s. Then H is the square of inverse(W), and equals (I + 2 u u' - 2 e e') / eta^2.
 *
 * <p>A rotated cone is worked in the standard cone's coordinates too. Its two heads may differ by
 * any factor, and their sum would lose the smaller one. So at each point they are first balanced,
 * which keeps the cone.
 */
final class SecondOrderBlock extends VectorBlock {
  /** A cone with at most this many rows enters the Newton system as a sum of squares. */
  private static final int FEW_ROWS = 12;

  /**
   * A long cone's barrier is weighted as if it were cut into cones of this size. With the weight of
   * one inequality among thousands, the central path would hug its curved boundary, in short steps.
   */
  private static final int ROWS_PER_DEGREE = 6;

  private static final double ROOT_OF_HALF = Math.sqrt(0.5);

  private final boolean isRotated;
  private final int degree;
  private final int[] variables;
  private final double[] u;
  private final double[] lambda;
  private final double[] first;
  private final double[] second;
  private double eta;

  /** Divides the first head of a slack, and multiplies the second. */
  private double balance = 1;

  private Runnable updateElements = () -> {};

  SecondOrderBlock(Block block, int offset) {
    super(block, offset);
    isRotated = block.cone().kind() == Cone.Kind.ROTATED_SECOND_ORDER;
    degree = Math.max(1, slots / ROWS_PER_DEGREE);
    variables = variables();
    u = new double[slots];
    lambda = new double[slots];
    first = new double[slots];
    second = new double[slots];
  }

  @Override
  int degree() {
    return degree;
  }

  @Override
  void describe(NewtonPattern system) {
    if (slots <= FEW_ROWS) {
      updateElements = describeAsSquares(system, column -> multiplyByW(-1, toStandard(-1, column)));
    } else {
      describeAsSparsePlusRankTwo(system);
    }
  }

  /**
   * H is (I + (m - 1) pp' - (1 - 1/m) qq') / eta^2, for the largest eigenvalue m and the
   * eigenvectors p and q of the extreme ones. As extra rows, those keep a long cone's system sparse
   * and quasi-definite.
   */
  private void describeAsSparsePlusRankTwo(NewtonPattern system) {
    describeByRows(
        system,
        row -> (row == 0 ? 1 / balance / balance : row == 1 ? balance * balance : 1) / eta / eta);
    double[] added = new double[variables.length];
    double[] subtracted = new double[variables.length];
    system.addRankOne(1, new NewtonPattern.Row(variables, added));
    system.addRankOne(-1, new NewtonPattern.Row(variables, subtracted));
    updateElements =
        () -> {
          double tail = Math.sqrt(Vectors.dot(slots - 1, u, 1, u, 1));
          double root = u[0] + tail;
          // m - 1 is 2 root tail, which does not cancel near the centre.
          double head = Math.sqrt(root * tail) / eta;
          double slope = tail > 0 ? head / tail : 0;
          combineRows(head, slope, added);
          combineRows(head / root, -slope / root, subtracted);
        };
  }

  /** Writes A'v, for the v with this head whose tail is a multiple of that of u. */
  private void combineRows(double head, double multiple, double[] sums) {
    Arrays.setAll(first, i -> i == 0 ? head : multiple * u[i]);
    fromStandard(first);
    Arrays.fill(sums, 0);
    for (int t = 0, column = -1; t < data.termCount(); t++) {
      if (data.index(t) != Block.CONSTANT) {
        column += column < 0 || data.index(t) != variables[column] ? 1 : 0;
        sums[column] += first[data.row(t)] * data.value(t);
      }
    }
  }

  /** In place, for a multiplier with the power 1, and for a slack with -1. */
  private double[] toStandard(int power, double[] v) {
    if (isRotated) {
      double factor = power > 0 ? balance : 1 / balance;
      rotate(v, v[0] * factor, v[1] / factor);
    }
    return v;
  }

  /** The way back, for a multiplier. */
  private double[] fromStandard(double[] v) {
    if (isRotated) {
      rotate(v, v[0], v[1]);
      v[0] /= balance;
      v[1] *= balance;
    }
    return v;
  }

  private static void rotate(double[] v, double firstHead, double secondHead) {
    v[0] = ROOT_OF_HALF * (firstHead + secondHead);
    v[1] = ROOT_OF_HALF * (firstHead - secondHead);
  }

  @Override
  void setCentre(double factor, double[] vector) {
    int heads = isRotated ? 2 : 1;
    Arrays.fill(vector, offset, offset + heads, factor * Math.sqrt((double) degree / heads));
  }

  /** The bilinear form a0 b0 - a1'b1, whose square is positive inside the cone. */
  private double lorentz(double[] a, double[] b) {
    return a[0] * b[0] - Vectors.dot(slots - 1, a, 1, b, 1);
  }

  @Override
  boolean scale(double[] s, double[] y) {
    balance = isRotated ? Math.sqrt(s[offset] / s[offset + 1]) : 1;
    double[] slack = standardCopy(-1, s, first);
    double[] dual = standardCopy(1, y, second);
    double slackNorm = Math.sqrt(lorentz(slack, slack));
    double dualNorm = Math.sqrt(lorentz(dual, dual));
    if (!(slack[0] > 0 && dual[0] > 0 && slackNorm > 0 && dualNorm > 0)) {
      return false;
    }
    double length = Math.sqrt(2 + 2 * Vectors.dot(slack, dual) / (slackNorm * dualNorm));
    eta = Math.sqrt(slackNorm / dualNorm);
    for (int i = 0; i < slots; i++) {
      u[i] = (dual[i] / dualNorm + (i == 0 ? 1 : -1) * slack[i] / slackNorm) / length;
    }
    scaledCopy(1, y, lambda);
    updateElements.run();
    return true;
  }

  /** Multiplies in place by W for the power 1, and by its inverse for -1. */
  private void multiplyByW(int power, double[] v) {
    double along = -power * Vectors.dot(slots - 1, u, 1, v, 1);
    double factor = power > 0 ? eta : 1 / eta;
    double shift = power * (v[0] + along / (1 + u[0]));
    v[0] = factor * (u[0] * v[0] + along);
    for (int i = 1; i < slots; i++) {
      v[i] = factor * (v[i] - shift * u[i]);
    }
  }

  private double[] standardCopy(int power, double[] vector, double[] result) {
    System.arraycopy(vector, offset, result, 0, slots);
    return toStandard(power, result);
  }

  private void scaledCopy(int power, double[] vector, double[] result) {
    multiplyByW(power, standardCopy(power, vector, result));
  }

  @Override
  void subtractScaled(double[] direction, double[] result) {
    scaledCopy(-1, direction, first);
    multiplyByW(-1, first);
    Vectors.addMultiple(slots, result, offset, -1, fromStandard(first), 0);
  }

  /** Solves lambda o q = mu e - a o b in the cone's Jordan algebra, for the scaled directions. */
  @Override
  void addCorrection(double mu, double weight, double[] ds, double[] dy, double[] result) {
    double[] a = first;
    double[] b = second;
    scaledCopy(-1, ds, a);
    scaledCopy(1, dy, b);
    Vectors.scale(slots, b, 0, weight);
    double head = degree * mu - Vectors.dot(a, b);
    for (int i = 1; i < slots; i++) {
      a[i] = -a[0] * b[i] - b[0] * a[i];
    }
    a[0] = head;
    a[0] = lorentz(lambda, a) / lorentz(lambda, lambda);
    for (int i = 1; i < slots; i++) {
      a[i] = (a[i] - a[0] * lambda[i]) / lambda[0];
    }
    multiplyByW(-1, a);
    Vectors.addMultiple(slots, result, offset, 1, fromStandard(a), 0);
  }

  /** Both steps are measured from lambda, which is far from the boundary where s and y are not. */
  @Override
  double longestSlackStep(double[] s, double[] ds, double limit) {
    scaledCopy(-1, ds, first);
    return longestStep(first, limit);
  }

  @Override
  double longestDualStep(double[] y, double[] dy, double limit) {
    scaledCopy(1, dy, first);
    return longestStep(first, limit);
  }

  private double longestStep(double[] d, double limit) {
    double slope = lorentz(lambda, d);
    double inside = lorentz(lambda, lambda);
    double inverse =
        (Math.sqrt(Math.max(0, slope * slope - inside * lorentz(d, d))) - slope) / inside;
    return inverse * limit > 1 ? 1 / inverse : limit;
  }
}
