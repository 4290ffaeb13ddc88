package org.chordal;

import org.chordal.split.internal.rewrite.Lifting;
import org.chordal.transform.Transform;

/**
 * Chordal's transforms that are neither a {@code ConeSplitter} nor a {@code Reformulation}. They
 * compose by {@link Transform#then}.
 */
public final class Transforms {
  private Transforms() {}

  /**
   * Turns each PSD constraint whose entries are mostly variables of their own into a matrix
   * variable. A splitter does this by itself where it pays.
   */
  public static Transform recognizeMatrixVariables() {
    return Lifting::of;
  }
}
