package org.chordal.model;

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
}
