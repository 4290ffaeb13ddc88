package org.chordal.split.internal.search;

import org.chordal.merge.CliqueCost;

/** A model's guide plus a price for each overlap entry, in a chosen unit. */
record PricedCost(CliqueCost guide, double price, double scale) implements CliqueCost {
  @Override
  public double ofClique(int size) {
    return scale * guide.ofClique(size);
  }

  @Override
  public double ofSeparator(int size) {
    return scale * (guide.ofSeparator(size) + price * size * (size + 1.0) / 2);
  }
}
