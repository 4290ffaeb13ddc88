package org.chordal.interior.internal.cone;

import org.chordal.dense.Kernels;
import org.chordal.interior.internal.dense.ComplexKernels;
import org.chordal.interior.internal.newton.NewtonPattern;
import org.chordal.model.Block;
import org.chordal.model.SymmetricMatrix;

/**
 * One cone's part of the method. It owns a run of slots in the vectors that hold all slacks s and
 * all multipliers y.
 *
 * <p>At each point a cone chooses a positive definite <em>scaling</em> H with H s = y, and its
 * complementarity is linearised as dy = target - H ds. The loop asks nothing more, so a cone need
 * not be symmetric: a barrier with its gradient and Hessian gives such an H too (Dahl and Andersen,
 * 2022).
 */
abstract class ConeBlock {
  final Block data;
  final int offset;
  final int slots;

  ConeBlock(Block data, int offset, int slots) {
    this.data = data;
    this.offset = offset;
    this.slots = slots;
  }

  /** The kernels for the matrices of a PSD cone. */
  static Kernels kernelsFor(Block data, Kernels real) {
    return data.cone().isHermitian() ? new ComplexKernels(real) : real;
  }

  /** The slot of a position, counted over all cones. */
  abstract int slot(int row, int column);

  /** What the entry at a position is multiplied by in its slot. */
  double weight(int row, int column) {
    return 1;
  }

  /** The parameter of the cone's barrier: on the central path, s'y is this multiple of mu. */
  abstract int degree();

  /** The flops of one iteration, roughly. */
  abstract double work();

  /** Adds the elements of A'HA, which read the scaling anew for each factorisation. */
  abstract void describe(NewtonPattern system);

  /** Writes a multiple of a point that is central for mu = 1, as slack and as multiplier. */
  abstract void setCentre(double factor, double[] vector);

  /** From the next {@link #scale} on, takes a scaling that rounds less, even if it costs more. */
  void favourAccuracy() {}

  /** Sets H for a point; false if that is not inside the cone. */
  abstract boolean scale(double[] s, double[] y);

  /** Subtracts H times a direction from the result. */
  abstract void subtractScaled(double[] direction, double[] result);

  /**
   * Adds to the result what centring on {@code mu} and the predictor's second-order term add to its
   * target -y. That term is multiplied by {@code weight}.
   */
  abstract void addCorrection(double mu, double weight, double[] ds, double[] dy, double[] result);

  /** The longest step up to {@code limit} from the scaled point's slack that stays inside. */
  abstract double longestSlackStep(double[] s, double[] ds, double limit);

  /** The same for its multiplier. */
  double longestDualStep(double[] y, double[] dy, double limit) {
    return longestSlackStep(y, dy, limit);
  }

  abstract SymmetricMatrix value(double[] vector, double factor);

  SymmetricMatrix multiplierValue(double[] vector, double factor) {
    return value(vector, factor);
  }
}
