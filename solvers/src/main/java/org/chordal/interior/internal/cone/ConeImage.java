package org.chordal.interior.internal.cone;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordal.model.Block;
import org.chordal.model.Cone;

/**
 * The symmetric map that takes a dual exponential or dual power cone to its primal one, and so a
 * multiplier back. For a primal cone it is the identity.
 */
record ConeImage(Cone cone) {
  private double[] shares() {
    double[] exponents = cone.exponents();
    double total = Arrays.stream(exponents).sum();
    return Arrays.stream(exponents).map(exponent -> exponent / total).toArray();
  }

  Barrier barrier() {
    return cone.exponents().length == 0
        ? new ExponentialBarrier()
        : new PowerBarrier(cone.size(), shares());
  }

  double[] apply(double[] s) {
    return cone.kind() == Cone.Kind.DUAL_EXPONENTIAL
        ? new double[] {s[0], -s[2], s[2] - s[1]}
        : withShares(s, -1);
  }

  /** The inverse of {@link #apply}. */
  double[] slackOf(double[] image) {
    return cone.kind() == Cone.Kind.DUAL_EXPONENTIAL
        ? new double[] {image[0], -image[1] - image[2], -image[1]}
        : withShares(image, 1);
  }

  private double[] withShares(double[] vector, int power) {
    if (cone.kind() != Cone.Kind.DUAL_POWER) {
      return vector;
    }
    double[] shares = shares();
    return IntStream.range(0, vector.length)
        .mapToDouble(i -> i < shares.length ? vector[i] * Math.pow(shares[i], power) : vector[i])
        .toArray();
  }

  /** The terms of the image of a constraint's slack. */
  Block of(Block data) {
    Block.Builder mapped = Block.builder(cone, data.termCount());
    for (int t = 0; t < data.termCount(); t = data.endOfIndex(t)) {
      double[] column = new double[data.size()];
      for (int own = t, end = data.endOfIndex(t); own < end; own++) {
        column[data.row(own)] = data.value(own);
      }
      double[] image = apply(column);
      for (int row = 0; row < image.length; row++) {
        mapped.add(data.index(t), row, image[row]);
      }
    }
    return mapped.build();
  }
}
