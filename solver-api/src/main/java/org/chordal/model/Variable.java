package org.chordal.model;

/** A scalar variable of a {@link Model}. */
public final class Variable extends Expression {
  private final int index;

  Variable(Model model, int index) {
    super(model, (factor, sink) -> sink.scalar(index, factor));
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
