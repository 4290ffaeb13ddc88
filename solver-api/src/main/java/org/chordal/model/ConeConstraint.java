package org.chordal.model;

/** The requirement that a vector of a {@link Model} lies in a cone. */
public final class ConeConstraint extends Handle {
  ConeConstraint(Model model, int index) {
    super(model, index);
  }

  /** Gives this constraint a name, for messages and files. */
  public ConeConstraint named(String name) {
    nameConstraint(name);
    return this;
  }
}
