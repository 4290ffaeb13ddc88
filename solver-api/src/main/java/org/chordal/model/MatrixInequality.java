package org.chordal.model;

/** A real matrix inequality of a {@link Model}. */
public final class MatrixInequality extends Handle {
  MatrixInequality(Model model, int index) {
    super(model, index);
  }

  /** Gives this constraint a name, for messages and files. */
  public MatrixInequality named(String name) {
    nameConstraint(name);
    return this;
  }
}
