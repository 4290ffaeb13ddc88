package org.chordal.model;

import java.util.Objects;
import org.chordal.model.internal.assembly.Affine;

/** A scalar variable of a {@link Model}. */
public final class Variable extends Expression {
  private final int index;
  private boolean isNamed;

  Variable(Model model, int index) {
    super(model, Affine.term(index, 1));
    this.index = index;
  }

  /** Its place among the problem's scalar variables. */
  public int index() {
    return index;
  }

  /** Gives this variable a name, for expressions, messages and files. */
  public Variable named(String name) {
    Objects.requireNonNull(model).naming.nameVariable(index, name);
    isNamed = true;
    return this;
  }

  @Override
  public String toString() {
    return isNamed ? super.toString() : "variable " + index;
  }
}
