package org.chordal.split.internal.search;

import org.chordal.merge.CliqueCost;

/**
 * A model's guide plus a price for each overlap entry, in a chosen unit. Merging asks for small
 * sizes millions of times, so those are tabulated.
 */
final class PricedCost implements CliqueCost {
  private static final int TABULATED = 256;

  private final CliqueCost guide;
  private final double price;
  private final double scale;
  private final double share;
  private final double rebate;
  private final double[] cliques = new double[TABULATED];
  private final double[] separators = new double[TABULATED];

  /** Below the lowest price, the guide's own charges for a cut fade with it. */
  PricedCost(CliqueCost guide, double price, double lowestPrice, double scale) {
    share = Math.min(1, price / lowestPrice);
    rebate = (1 - share) * guide.ofClique(1);
    this.guide = guide;
    this.price = price;
    this.scale = scale;
    for (int size = 0; size < TABULATED; size++) {
      cliques[size] = rebated(size);
      separators[size] = priced(size);
    }
  }

  @Override
  public double ofClique(int size) {
    return size < TABULATED ? cliques[size] : rebated(size);
  }

  @Override
  public double ofSeparator(int size) {
    return size < TABULATED ? separators[size] : priced(size);
  }

  private double rebated(int size) {
    return scale * Math.max(0, guide.ofClique(size) - rebate);
  }

  private double priced(int size) {
    return scale * (share * guide.ofSeparator(size) + price * size * (size + 1.0) / 2);
  }
}
