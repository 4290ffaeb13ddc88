package org.chordal.split;

/**
 * How the clique-sized pieces of a PSD constraint are tied together. Matrix variables have one
 * form.
 */
public enum RewriteForm {
  /** The data is dealt out to the pieces, and each overlap entry gets one free variable. */
  COMPACT,
  /**
   * Each piece is made of new variables, and equations say that the pieces sum to the constraint.
   */
  STANDARD
}
