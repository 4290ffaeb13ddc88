package org.chordal.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chordal.internal.text.Checks;
import org.jspecify.annotations.Nullable;

/** An immutable affine function of the variables of one {@link Model}, with a real value. */
public sealed class Expression permits Variable {

  private static final Expression[] NO_PARTS = {};
  private static final Coefficients NO_TERMS = (factor, sink) -> {};

  final @Nullable Model model;
  private final boolean readsMatrixVariable;
  private final Coefficients own;
  private final double scale;
  private final Expression[] parts;

  /** Receives the terms of an expression. */
  interface Sink {
    /** A coefficient of a scalar variable, or with {@link Block#CONSTANT} the constant. */
    void scalar(int variable, double value);

    /**
     * An entry of the coefficient matrix of a matrix variable, which stands for its mirror image
     * too.
     */
    void matrix(int matrixVariable, int row, int column, double real, double imaginary);
  }

  /** The terms of a leaf. */
  interface Coefficients {
    void emit(double factor, Sink sink);
  }

  Expression(@Nullable Model model, Coefficients own) {
    this(model, false, own);
  }

  Expression(@Nullable Model model, boolean readsMatrixVariable, Coefficients own) {
    this(model, readsMatrixVariable, own, 1, NO_PARTS);
  }

  private Expression(
      @Nullable Model model,
      boolean readsMatrixVariable,
      Coefficients own,
      double scale,
      Expression[] parts) {
    this.readsMatrixVariable = readsMatrixVariable;
    this.model = model;
    this.own = own;
    this.scale = scale;
    this.parts = parts;
  }

  /** A constant. */
  public static Expression of(double constant) {
    Checks.requireFinite(constant, "the constant");
    return new Expression(null, (factor, sink) -> sink.scalar(Block.CONSTANT, factor * constant));
  }

  /** The sum of any number of expressions. */
  public static Expression sum(List<? extends Expression> parts) {
    Model model = null;
    for (Expression part : parts) {
      model = Model.common(model, part.model);
    }
    return new Expression(
        model,
        parts.stream().anyMatch(Expression::readsMatrixVariable),
        NO_TERMS,
        1,
        parts.toArray(NO_PARTS));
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
    return new Expression(model, readsMatrixVariable, NO_TERMS, factor, new Expression[] {this});
  }

  boolean readsMatrixVariable() {
    return readsMatrixVariable;
  }

  /**
   * Visits each node once, after all that use it, since a recurrence shares its parts exponentially
   * often. A sum that was built in a loop is as deep as it is long, so there is no recursion.
   */
  void emit(Sink sink) {
    Map<Expression, Use> uses = new IdentityHashMap<>(4);
    Deque<Expression> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      for (Expression part : pending.pop().parts) {
        if (uses.computeIfAbsent(part, unused -> new Use()).waiting++ == 0) {
          pending.push(part);
        }
      }
    }
    pending.push(this);
    while (!pending.isEmpty()) {
      Expression next = pending.pop();
      double factor =
          next.scale * (next == this ? 1 : Objects.requireNonNull(uses.get(next)).factor);
      next.own.emit(factor, sink);
      for (Expression part : next.parts) {
        Use use = Objects.requireNonNull(uses.get(part));
        use.factor += factor;
        if (--use.waiting == 0) {
          pending.push(part);
        }
      }
    }
  }

  private static final class Use {
    private int waiting;
    private double factor;
  }

  @Override
  public String toString() {
    return "affine expression";
  }
}
