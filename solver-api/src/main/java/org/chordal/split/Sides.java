package org.chordal.split;

import org.chordal.model.Solution;
import org.chordal.model.SymmetricMatrix;

/**
 * The two values of a cone: one is affine in the block's indices, and the other is its multiplier.
 */
record Sides(SymmetricMatrix affine, SymmetricMatrix multiplier) {
  static Sides of(Solution solution, BlockId id) {
    return id.isVariable()
        ? new Sides(solution.matrixDual(id.index()), solution.matrixValue(id.index()))
        : new Sides(solution.slack(id.index()), solution.dual(id.index()));
  }
}
