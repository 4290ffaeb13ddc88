package org.chordal.model;

/** A complex matrix inequality of a {@link Model}. */
public final class HermitianInequality extends Handle {
  HermitianInequality(Model model, int index) {
    super(model, index);
  }
}
