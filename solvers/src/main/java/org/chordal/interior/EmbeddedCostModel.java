package org.chordal.interior;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chordal.interior.internal.newton.NewtonPattern;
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

  /** Overlap equations that stay equations may stall the method, which then has to start again. */
  private static final double RISK_OF_OVERLAP_EQUATIONS = 2;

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
    Forms.Weights weights = new Forms.Weights();
    for (int k = 0; k < shape.coneCount(); k++) {
      if (shape.order(k) > 1) {
        weights.add(
            shape.entryCount(k) > 0,
            shape.entryCount(k) > 0 ? shape.entryCount(k) : Forms.entriesOf(shape.order(k)),
            shape.unknowns(k).length + shape.overlapCount(k));
      }
    }
    boolean hasVariables =
        IntStream.range(0, shape.coneCount()).anyMatch(k -> shape.entryCount(k) > 0);
    boolean onEntries = hasVariables && weights.favourPrimal();
    double seconds = START;
    for (int k = 0; k < shape.coneCount(); k++) {
      seconds +=
          shape.order(k) == 1
              ? PER_SQUARE
              : ofCone(shape.order(k))
                  + (onEntries && shape.entryCount(k) > 0
                      ? ofEntries(shape.entryCount(k), shape.parentOverlapCount(k))
                      : PER_PAIR * pairs(shape, k));
    }
    if (onEntries) {
      return seconds;
    }
    ProblemShape.Factor factor = shape.sparseSchur(NewtonPattern.DENSE_ROW);
    seconds += PER_FACTOR_FLOP * factor.flops() + PER_FACTOR_ENTRY * factor.entries();
    return hasVariables && shape.unknownCount() > shape.whole().unknownCount()
        ? RISK_OF_OVERLAP_EQUATIONS * seconds
        : seconds;
  }

  /** A front on a cone's entries, of which those that it shares with its parent are passed on. */
  private static double ofEntries(double entries, double shared) {
    return PER_PAIR * entries * entries / 2
        + PER_FACTOR_FLOP * (Math.pow(entries, 3) - Math.pow(shared, 3)) / 3
        + PER_FACTOR_ENTRY * (entries - shared) * entries;
  }

  /** A clique passes most of its entries on. */
  @Override
  public Optional<CliqueCost> entryGuide() {
    return Optional.of(
        size -> ofCone(size) + ofEntries(Forms.entriesOf(size), Forms.entriesOf(size - 1)));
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
