package org.chordal.model;

/** A real matrix inequality of a {@link Model}. */
public final class MatrixInequality extends Handle {
  MatrixInequality(Model model, int index) {
    super(model, index);
  }
}
