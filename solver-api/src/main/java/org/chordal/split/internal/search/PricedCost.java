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
  private final double[] cliques = new double[TABULATED];
  private final double[] separators = new double[TABULATED];

  PricedCost(CliqueCost guide, double price, double scale) {
    this.guide = guide;
    this.price = price;
    this.scale = scale;
    for (int size = 0; size < TABULATED; size++) {
      cliques[size] = scale * guide.ofClique(size);
      separators[size] = priced(size);
    }
  }

  @Override
  public double ofClique(int size) {
    return size < TABULATED ? cliques[size] : scale * guide.ofClique(size);
  }

  @Override
  public double ofSeparator(int size) {
    return size < TABULATED ? separators[size] : priced(size);
  }

  private double priced(int size) {
    return scale * (guide.ofSeparator(size) + price * size * (size + 1.0) / 2);
  }
}
