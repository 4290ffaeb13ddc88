package org.chordal.model;

import org.chordal.model.internal.assembly.Affine;
import org.chordal.model.internal.assembly.Coefficient;
import org.jspecify.annotations.Nullable;

/** A matrix variable or a constraint of a {@link Model}, by which its result is looked up. */
public abstract sealed class Handle
    permits MatrixVariable,
        HermitianVariable,
        LinearConstraint,
        MatrixInequality,
        HermitianInequality,
        EntryConstraints,
        ConeConstraint {
  final Model model;
  private final int index;
  @Nullable String name;

  Handle(Model model, int index) {
    this.model = model;
    this.index = index;
  }

  /**
   * Its place among the problem's matrix variables, or among its constraints; -1 for bounds that
   * needed no row.
   */
  public int index() {
    return index;
  }

  @Override
  public String toString() {
    return name != null ? name : getClass().getSimpleName() + " " + index;
  }

  void nameConstraint(String newName) {
    model.naming.nameConstraint(index, newName);
    name = newName;
  }

  void nameMatrixVariable(String newName) {
    model.naming.nameMatrixVariable(index, newName);
    name = newName;
  }

  /** The inner product of a matrix with this, which must be a matrix variable. */
  Expression innerProduct(Coefficient matrix) {
    return new Expression(model, Affine.dot(matrix, index));
  }
}
