package org.chordal.interior.internal.cone;

import org.chordal.interior.internal.dense.Cholesky;
import org.chordal.interior.internal.dense.SymmetricEigen;
import org.chordal.interior.internal.dense.Vectors;
import org.chordal.interior.internal.newton.NewtonPattern;
import org.chordal.model.Block;

/**
 * A PSD cone under the scaling of Nesterov and Todd (1998), computed as by Todd, Toh and Tütüncü
 * (1998).
 *
 * <p>There is a G with G S G' = L and Y = G' L G for one diagonal L, and H(D) is G'(G D G')G. Near
 * the central path L is nearly a multiple of the identity, however near S and Y are to singular. So
 * H is applied through G and never as one product, and its rounding errors stay small beside each
 * eigenvalue of Y. An iteration costs O(n^3).
 */
final class SmallPsdBlock extends PsdBlock {
  /** The step is found to this share of its length, which is far less than is held back from it. */
  private static final double STEP_PRECISION = 2e-3;

  private static final int MOST_HALVINGS = 50;
  private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

  private final double[] g;
  private final double[] gTransposed;
  private final double[] gram;
  private final double[] lambda;

  /** Room that the small cones of one thread share. */
  private static final class Scratch {
    private double[] first = {};
    private double[] second = {};
    private double[] third = {};
    private final SymmetricEigen eigen = new SymmetricEigen();
  }

  SmallPsdBlock(Block data, int offset) {
    super(data, offset);
    g = new double[slots];
    gTransposed = new double[slots];
    gram = new double[slots];
    lambda = new double[n];
  }

  private Scratch scratch() {
    Scratch scratch = SCRATCH.get();
    if (scratch.first.length < slots) {
      scratch.first = new double[slots];
      scratch.second = new double[slots];
      scratch.third = new double[slots];
    }
    return scratch;
  }

  @Override
  void describe(NewtonPattern system) {
    system.add(new PsdSchur(data, gram, gram));
  }

  /** With Y = U'U and U S U' = Q L^2 Q', G is L^(-1/2) Q' U. */
  @Override
  boolean scale(double[] s, double[] y) {
    Scratch room = scratch();
    double[] factor = room.first;
    System.arraycopy(y, offset, factor, 0, slots);
    if (!Cholesky.factor(n, factor)) {
      return false;
    }
    multiply(square(factor), in(s), room.second);
    transpose(room.second, room.third);
    multiply(square(factor), square(room.third), room.second);
    if (!room.eigen.decompose(n, room.second, lambda)) {
      return false;
    }
    multiply(square(room.second), square(factor), g);
    for (int i = 0; i < n; i++) {
      if (!(lambda[i] > 0)) {
        return false;
      }
      lambda[i] = Math.sqrt(lambda[i]);
      Vectors.scale(n, g, i * n, 1 / Math.sqrt(lambda[i]));
    }
    transpose(g, gTransposed);
    multiply(square(gTransposed), square(g), gram);
    return true;
  }

  private void transpose(double[] matrix, double[] result) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        result[j * n + i] = matrix[i * n + j];
      }
    }
  }

  /** Leaves G D G' in the second scratch matrix. */
  private void toScaledSpace(double[] direction, Scratch room) {
    multiply(in(direction), square(gTransposed), room.first);
    multiply(square(g), square(room.first), room.second);
  }

  /** Adds a multiple of G' M G, for a matrix M that is not the first or second scratch matrix's. */
  private void addFromScaledSpace(double factor, double[] matrix, Scratch room, double[] result) {
    multiply(square(matrix), square(g), room.first);
    multiply(square(gTransposed), square(room.first), matrix);
    addSymmetricPart(factor, matrix, result);
  }

  @Override
  void subtractScaled(double[] direction, double[] result) {
    Scratch room = scratch();
    toScaledSpace(direction, room);
    addFromScaledSpace(-1, room.second, room, result);
  }

  /** In the scaled space the predictor's two directions sum to -L, so one gives the other. */
  @Override
  void addCorrection(double mu, double weight, double[] ds, double[] dy, double[] result) {
    Scratch room = scratch();
    toScaledSpace(ds, room);
    double[] scaled = room.second;
    double[] correction = room.third;
    multiply(square(scaled), square(scaled), correction);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        correction[i * n + j] =
            weight * (scaled[i * n + j] + 2 * correction[i * n + j] / (lambda[i] + lambda[j]));
      }
      correction[i * n + i] += mu / lambda[i];
    }
    addFromScaledSpace(1, correction, room, result);
  }

  @Override
  double longestStep(double[] s, double[] ds, double[] y, double[] dy, double limit) {
    return longestStep(y, dy, longestStep(s, ds, limit));
  }

  /** Most cones allow the step that an earlier one has set, and cost one factorisation. */
  private double longestStep(double[] point, double[] direction, double limit) {
    if (isInside(point, limit, direction)) {
      return limit;
    }
    double low = 0;
    double high = limit;
    for (int k = 0; k < MOST_HALVINGS && high - low > STEP_PRECISION * high; k++) {
      double middle = (low + high) / 2;
      if (isInside(point, middle, direction)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private boolean isInside(double[] point, double step, double[] direction) {
    double[] trial = scratch().first;
    for (int p = 0; p < slots; p++) {
      trial[p] = point[offset + p] + step * direction[offset + p];
    }
    return Cholesky.factor(n, trial);
  }
}
