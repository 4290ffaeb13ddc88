package org.chordal.interior;

import java.util.stream.IntStream;
import org.chordal.model.Block;

/** Linear inequalities, for which H is the diagonal y / s. */
final class NonnegativeBlock extends VectorBlock {
  private double[] slack = {};
  private double[] multiplier = {};

  NonnegativeBlock(Block data, int offset) {
    super(data, offset);
  }

  @Override
  int degree() {
    return slots;
  }

  @Override
  void describe(NewtonPattern system) {
    IntStream.range(0, slots)
        .forEach(i -> system.addRankOne(rows.get(i), () -> multiplier[i] / slack[i], true));
  }

  /** The method does not change under a scaling of rows, so scaling the start equilibrates them. */
  @Override
  void start(double[] s, double slackScale, double[] y, double dualScale) {
    for (int i = 0; i < slots; i++) {
      double size = Vectors.largestMagnitude(rows.get(i).values());
      double scale = size > 0 ? Math.min(size, 1) : 1;
      s[offset + i] = slackScale;
      y[offset + i] = dualScale / scale;
    }
  }

  @Override
  boolean scale(double[] s, double[] y) {
    slack = own(s);
    multiplier = own(y);
    return IntStream.range(0, slots).allMatch(i -> slack[i] > 0 && multiplier[i] > 0);
  }

  @Override
  void subtractScaled(double[] direction, double[] result) {
    for (int i = 0; i < slots; i++) {
      result[offset + i] -= multiplier[i] / slack[i] * direction[offset + i];
    }
  }

  @Override
  void addCorrection(double mu, double[] ds, double[] dy, double[] result) {
    for (int i = 0; i < slots; i++) {
      result[offset + i] += (mu - ds[offset + i] * dy[offset + i]) / slack[i];
    }
  }

  @Override
  double longestStep(boolean dual, double[] direction, double limit) {
    double[] point = dual ? multiplier : slack;
    double step = limit;
    for (int i = 0; i < slots; i++) {
      step = direction[offset + i] < 0 ? Math.min(step, -point[i] / direction[offset + i]) : step;
    }
    return step;
  }
}
