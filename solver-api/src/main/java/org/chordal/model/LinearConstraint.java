package org.chordal.model;

import java.util.List;

/** An equality, an inequality or a pair of bounds on one expression of a {@link Model}. */
public final class LinearConstraint extends Handle {
  final List<LinearConstraints.Share> shares;

  LinearConstraint(Model model, List<LinearConstraints.Share> shares) {
    super(model, shares.isEmpty() ? -1 : shares.get(0).constraint());
    this.shares = shares;
  }

  /** Gives this constraint a name, for messages and files. */
  public LinearConstraint named(String name) {
    shares.forEach(share -> model.naming.nameRow(share.constraint(), share.place(), name));
    this.name = name;
    return this;
  }
}
