package org.chordal.model;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.chordal.model.internal.assembly.Affine;

/**
 * A function of one affine argument whose bound is one cone of size 3.
 *
 * @param rows the cone's rows, given the bound
 * @param pattern how it is printed, with %s for the argument
 */
record ScalarAtom(
    Expression argument,
    Cone cone,
    Function<Affine, List<Affine>> rows,
    DoubleUnaryOperator exact,
    String pattern)
    implements Atom {
  private static final Affine ONE = Affine.term(Affine.CONSTANT, 1);

  static Expression exp(Expression argument) {
    Affine x = argument.affine("exp");
    return new ScalarAtom(
            argument, Cone.exponential(), t -> List.of(t, ONE, x), Math::exp, "exp(%s)")
        .bending(Curvature.CONVEX);
  }

  static Expression log(Expression argument) {
    Affine x = argument.affine("log");
    return new ScalarAtom(
            argument, Cone.exponential(), t -> List.of(x, ONE, t), Math::log, "log(%s)")
        .bending(Curvature.CONCAVE);
  }

  /** The exponent is neither 0 nor 1. */
  static Expression power(Expression argument, double p) {
    Affine x = argument.affine("a power");
    String pattern = (p > 1 ? "|%s|^" : "(%s)^") + ExpressionText.multiple(p, "");
    DoubleUnaryOperator exact = value -> Math.pow(p > 1 ? Math.abs(value) : Math.max(0, value), p);
    if (p > 1) {
      return new ScalarAtom(
              argument, Cone.power(3, 1, p - 1), t -> List.of(t, ONE, x), exact, pattern)
          .bending(Curvature.CONVEX);
    }
    return p > 0
        ? new ScalarAtom(argument, Cone.power(3, p, 1 - p), t -> List.of(x, ONE, t), exact, pattern)
            .bending(Curvature.CONCAVE)
        : new ScalarAtom(argument, Cone.power(3, 1, -p), t -> List.of(t, x, ONE), exact, pattern)
            .bending(Curvature.CONVEX);
  }

  private Expression bending(Curvature curvature) {
    return Expression.of(argument.model, this, curvature);
  }

  @Override
  public Affine expand(Assembly assembly) {
    Affine bound = assembly.newVariable();
    assembly.require(cone, rows.apply(bound));
    return bound;
  }

  @Override
  public double value(ToDoubleFunction<Affine> valueOf) {
    return exact.applyAsDouble(valueOf.applyAsDouble(argument.function));
  }

  @Override
  public String text() {
    return pattern.replace("%s", argument.toString());
  }
}
