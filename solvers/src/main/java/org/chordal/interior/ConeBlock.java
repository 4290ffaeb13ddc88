package org.chordal.interior;

import org.chordal.model.Block;
import org.chordal.model.SymmetricMatrix;

/**
 * One cone's part of the method. It owns a run of slots in the vectors that hold all slacks and all
 * multipliers. The linearised complementarity is dy = target - H(ds), with H positive definite.
 */
abstract sealed class ConeBlock permits PsdBlock, VectorBlock {
  final Block data;
  final int offset;
  final int slots;

  ConeBlock(Block data, int offset, int slots) {
    this.data = data;
    this.offset = offset;
    this.slots = slots;
  }

  /** The slot of a position, counted over all cones. */
  abstract int slot(int row, int column);

  /** The cone's share in the number by which s'y is divided to give the barrier parameter. */
  abstract int degree();

  /** The flops of one iteration, roughly. */
  abstract double work();

  abstract void describe(NewtonPattern system);

  /** Writes a central point of the given magnitudes. */
  abstract void start(double[] s, double slackScale, double[] y, double dualScale);

  /** Sets H for a point; false if that is not inside the cone. */
  abstract boolean scale(double[] s, double[] y);

  /** Subtracts H(direction) from the result. */
  abstract void subtractScaled(double[] direction, double[] result);

  /**
   * Adds to the result what centring on {@code mu} and the predictor's second-order term add to -y.
   */
  abstract void addCorrection(double mu, double[] ds, double[] dy, double[] result);

  /** The longest step up to {@code limit} along a direction of the slack or of the multiplier. */
  abstract double longestStep(boolean dual, double[] direction, double limit);

  abstract SymmetricMatrix value(double[] vector);
}
