package org.chordal.interior.internal.cone;

import org.chordal.dense.Kernels;
import org.chordal.interior.internal.newton.NewtonPattern;
import org.chordal.internal.matrix.Matrices;
import org.chordal.internal.vector.Bisect;
import org.chordal.internal.vector.Vectors;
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

  private static final ThreadLocal<Room> ROOM = ThreadLocal.withInitial(Room::new);

  private final double[] g;

  private final double[] gram;
  private final double[] lambda;

  /** Room that the small cones of one thread share. */
  private static final class Room {
    private double[] first = {};
    private double[] second = {};
    private double[] third = {};
  }

  SmallPsdBlock(Block data, int offset, Kernels kernels) {
    super(data, offset, kernels);
    g = new double[slots];

    gram = new double[slots];
    lambda = new double[n];
  }

  private Room room() {
    Room room = ROOM.get();
    if (room.first.length < slots) {
      room.first = new double[slots];
      room.second = new double[slots];
      room.third = new double[slots];
    }
    return room;
  }

  @Override
  void describe(NewtonPattern system) {
    system.add(new PsdSchur(Coefficients.of(data), n, gram, gram, kernels));
  }

  /** With Y = U'U and U S U' = Q L^2 Q', G is L^(-1/2) Q' U. */
  @Override
  boolean scale(double[] s, double[] y) {
    Room room = room();
    double[] factor = room.first;
    System.arraycopy(y, offset, factor, 0, slots);
    if (!kernels.cholesky(n, square(factor))) {
      return false;
    }
    Matrices.clearLower(n, square(factor));
    multiply(square(factor), in(s), room.third);
    multiply(square(room.third), square(factor).transposed(), room.second);
    if (!Double.isFinite(Vectors.dot(slots, room.second, 0, room.second, 0))
        || !kernels.eigen(n, square(room.second), lambda, true)) {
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

    multiply(square(g).transposed(), square(g), gram);
    return true;
  }

  /** Leaves G D G' in the second scratch matrix. */
  private void toScaledSpace(double[] direction, Room room) {
    multiply(in(direction), square(g).transposed(), room.first);
    multiply(square(g), square(room.first), room.second);
  }

  /** Adds a multiple of G' M G, for a matrix M that is not the first or second scratch matrix's. */
  private void addFromScaledSpace(double factor, double[] matrix, Room room, double[] result) {
    multiply(square(matrix), square(g), room.first);
    multiply(square(g).transposed(), square(room.first), matrix);
    addSymmetricPart(factor, matrix, result);
  }

  @Override
  void subtractScaled(double[] direction, double[] result) {
    Room room = room();
    toScaledSpace(direction, room);
    addFromScaledSpace(-1, room.second, room, result);
  }

  /** In the scaled space the predictor's two directions sum to -L, so one gives the other. */
  @Override
  void addCorrection(double mu, double weight, double[] ds, double[] dy, double[] result) {
    Room room = room();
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
    return Bisect.longest(limit, STEP_PRECISION, step -> isInside(point, step, direction));
  }

  private boolean isInside(double[] point, double step, double[] direction) {
    double[] trial = room().first;
    for (int p = 0; p < slots; p++) {
      trial[p] = point[offset + p] + step * direction[offset + p];
    }
    return kernels.cholesky(n, square(trial));
  }
}
