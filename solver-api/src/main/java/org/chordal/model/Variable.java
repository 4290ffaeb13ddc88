package org.chordal.model;

import org.chordal.model.internal.assembly.Affine;

/** A scalar variable of a {@link Model}. */
public final class Variable extends Expression {
  private final int index;

  Variable(Model model, int index) {
    super(model, Affine.term(index, 1));
    this.index = index;
  }

  /** Its place among the problem's scalar variables. */
  public int index() {
    return index;
  }

  @Override
  public String toString() {
    return "variable " + index;
  }
}
