package org.chordal.model;

/** A linear equality or inequality of a {@link Model}. */
public final class LinearConstraint extends Handle {
  final int row;

  LinearConstraint(Model model, int index, int row) {
    super(model, index);
    this.row = row;
  }
}
