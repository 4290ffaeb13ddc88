package org.chordal.model;

import java.util.List;
import org.chordal.internal.text.Checks;
import org.chordal.model.internal.assembly.Affine;
import org.jspecify.annotations.Nullable;

/** An immutable affine function of the variables of one {@link Model}, with a real value. */
public sealed class Expression permits Variable {

  final @Nullable Model model;
  final Affine function;

  Expression(@Nullable Model model, Affine function) {
    this.model = model;
    this.function = function;
  }

  /** A constant. */
  public static Expression of(double constant) {
    Checks.requireFinite(constant, "the constant");
    return new Expression(null, Affine.term(Affine.CONSTANT, constant));
  }

  /** The sum of any number of expressions. */
  public static Expression sum(List<? extends Expression> parts) {
    Model model = null;
    for (Expression part : parts) {
      model = Model.common(model, part.model);
    }
    return new Expression(
        model, Affine.sum(parts.stream().map((Expression part) -> part.function).toList()));
  }

  /** This plus another. */
  public Expression plus(Expression other) {
    return sum(List.of(this, other));
  }

  /** This plus a constant. */
  public Expression plus(double constant) {
    return plus(of(constant));
  }

  /** This minus another. */
  public Expression minus(Expression other) {
    return plus(other.times(-1));
  }

  /** This minus a constant. */
  public Expression minus(double constant) {
    return plus(-constant);
  }

  /** This times a constant. */
  public Expression times(double factor) {
    Checks.requireFinite(factor, "the factor");
    return new Expression(model, function.times(factor));
  }

  @Override
  public String toString() {
    return "affine expression";
  }
}
