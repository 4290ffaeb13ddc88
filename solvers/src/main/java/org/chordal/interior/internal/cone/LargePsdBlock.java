package org.chordal.interior.internal.cone;

import org.chordal.dense.Kernels;
import org.chordal.interior.internal.newton.NewtonPattern;
import org.chordal.model.Block;

/** A dense PSD cone that is large enough to keep its factors, for {@link PsdStep}. */
final class LargePsdBlock extends PsdBlock {
  private final double[] slackFactor = new double[slots];
  private final double[] dualFactor = new double[slots];
  private final double[][] scratch = new double[2][slots];

  LargePsdBlock(Block data, int offset, Kernels kernels) {
    super(data, offset, kernels);
  }

  @Override
  double[] scratch(int which) {
    return scratch[which];
  }

  @Override
  void describe(NewtonPattern system) {
    system.add(createSchur());
  }

  @Override
  boolean scale(double[] s, double[] y) {
    if (!factor(y, dualFactor) || !factor(s, slackFactor)) {
      return false;
    }
    setScaling(slackFactor, y);
    return true;
  }

  @Override
  double longestSlackStep(double[] s, double[] ds, double limit) {
    return PsdStep.longest(n, slackFactor, in(ds), limit);
  }

  @Override
  double longestDualStep(double[] y, double[] dy, double limit) {
    return PsdStep.longest(n, dualFactor, in(dy), limit);
  }
}
