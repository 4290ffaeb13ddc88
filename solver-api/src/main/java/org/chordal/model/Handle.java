package org.chordal.model;

import org.chordal.model.internal.assembly.Affine;
import org.chordal.model.internal.assembly.Coefficient;

/** A matrix variable or a constraint of a {@link Model}, by which its result is looked up. */
public abstract sealed class Handle
    permits MatrixVariable,
        HermitianVariable,
        LinearConstraint,
        MatrixInequality,
        HermitianInequality {
  final Model model;
  private final int index;

  Handle(Model model, int index) {
    this.model = model;
    this.index = index;
  }

  /** Its place among the problem's matrix variables, or among its constraints. */
  public int index() {
    return index;
  }

  @Override
  public String toString() {
    return getClass().getSimpleName() + " " + index;
  }

  /** The inner product of a matrix with this, which must be a matrix variable. */
  Expression innerProduct(Coefficient matrix) {
    return new Expression(model, Affine.dot(matrix, index));
  }
}
