package org.chordal.model;

/** A complex matrix inequality of a {@link Model}. */
public final class HermitianInequality extends Handle {
  HermitianInequality(Model model, int index) {
    super(model, index);
  }

  /** Gives this constraint a name, for messages and files. */
  public HermitianInequality named(String name) {
    nameConstraint(name);
    return this;
  }
}
