package org.chordal.interior;

import java.util.Arrays;
import org.chordal.merge.CliqueCost;
import org.chordal.split.CostModel;
import org.chordal.split.ProblemShape;

/** The embedded solver's time. docs/cost-models.md gives the origin of the weights. */
final class EmbeddedCostModel implements CostModel {
  private static final double START = 0.02;
  private static final double PER_CUBE = 1.1e-8;
  private static final double PER_SQUARE = 6e-6;
  private static final double PER_CONE = 3e-4;
  private static final double PER_FACTOR_FLOP = 7e-10;
  private static final double PER_FACTOR_ENTRY = 2e-7;
  private static final double PER_PAIR = 1e-7;

  /** A multiply-add of a matrix product, relative to a pair of terms. */
  private static final double PRODUCT_SHARE = 1.0 / 16;

  @Override
  public String name() {
    return "embedded";
  }

  @Override
  public double leastSpeedUp() {
    return 1.2;
  }

  @Override
  public double seconds(ProblemShape shape) {
    ProblemShape.Factor factor = shape.sparseSchur(NewtonPattern.DENSE_ROW);
    double seconds = START + PER_FACTOR_FLOP * factor.flops() + PER_FACTOR_ENTRY * factor.entries();
    for (int k = 0; k < shape.coneCount(); k++) {
      seconds +=
          shape.order(k) > 1 ? ofCone(shape.order(k)) + PER_PAIR * pairs(shape, k) : PER_SQUARE;
    }
    return seconds;
  }

  private static double ofCone(double order) {
    return PER_CONE + order * order * (PER_SQUARE + PER_CUBE * order);
  }

  private static double pairs(ProblemShape shape, int cone) {
    double n = shape.order(cone);
    double rest = shape.overlapCount(cone);
    double pairs = rest * rest / 2;
    int[] counts = shape.termCounts(cone);
    Arrays.sort(counts);
    for (double terms : counts) {
      rest += terms;
      pairs +=
          Math.min(
              terms * rest,
              rest / 2 + n * (terms / 2 + n * (4 + Math.min(n, 2 * terms)) * PRODUCT_SHARE / 2));
    }
    return pairs;
  }

  @Override
  public CliqueCost guide() {
    return new CliqueCost() {
      @Override
      public double ofClique(int size) {
        return ofCone(size);
      }

      /** A separator's links are eliminated in a front that holds about as many again. */
      @Override
      public double ofSeparator(int size) {
        double links = size * (size + 1.0) / 2;
        return links * links * (PER_PAIR + PER_FACTOR_ENTRY + 2 * PER_FACTOR_FLOP * links);
      }
    };
  }
}
