package org.chordal.interior.internal.cone;

import java.util.Arrays;
import org.chordal.interior.internal.newton.NewtonPattern;
import org.chordal.model.Block;

/** Linear inequalities, for which H is the diagonal y / s. */
final class NonnegativeBlock extends VectorBlock {
  private final double[] slack;
  private final double[] weights;

  NonnegativeBlock(Block data, int offset) {
    super(data, offset);
    slack = new double[slots];
    weights = new double[slots];
  }

  @Override
  int degree() {
    return slots;
  }

  @Override
  void describe(NewtonPattern system) {
    describeByRows(system, row -> weights[row]);
  }

  @Override
  void setCentre(double factor, double[] vector) {
    Arrays.fill(vector, offset, offset + slots, factor);
  }

  @Override
  boolean scale(double[] s, double[] y) {
    for (int i = 0; i < slots; i++) {
      if (!(s[offset + i] > 0 && y[offset + i] > 0)) {
        return false;
      }
      slack[i] = s[offset + i];
      weights[i] = y[offset + i] / slack[i];
    }
    return true;
  }

  @Override
  void subtractScaled(double[] direction, double[] result) {
    for (int i = 0; i < slots; i++) {
      result[offset + i] -= weights[i] * direction[offset + i];
    }
  }

  @Override
  void addCorrection(double mu, double weight, double[] ds, double[] dy, double[] result) {
    for (int i = 0; i < slots; i++) {
      result[offset + i] += (mu - weight * ds[offset + i] * dy[offset + i]) / slack[i];
    }
  }

  @Override
  double longestSlackStep(double[] s, double[] ds, double limit) {
    double step = limit;
    for (int p = offset; p < offset + slots; p++) {
      step = ds[p] < 0 ? Math.min(step, -s[p] / ds[p]) : step;
    }
    return step;
  }
}
