package org.chordal.split.internal.cost;

/** The kinds of work in one iteration of an interior-point program. */
public enum Work {
  START,
  CONE_CUBES,
  CONE_SQUARES,
  CONES,
  DENSE_SCHUR_FLOPS,
  DENSE_SCHUR_ENTRIES,
  SPARSE_SCHUR_FLOPS,
  SPARSE_SCHUR_ENTRIES,
  /** Pairs of nonzeros that meet while the Schur complement is formed entry by entry. */
  TERM_PAIRS,
  /** The flops of forming it by matrix products, for coefficient matrices with many nonzeros. */
  PRODUCT_FLOPS,
  /** Pairs of unknowns that meet in a cone. */
  UNKNOWN_PAIRS
}
