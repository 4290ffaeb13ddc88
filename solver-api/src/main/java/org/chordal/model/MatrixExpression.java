package org.chordal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.chordal.model.internal.assembly.Coefficient;
import org.ejml.data.DMatrix;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * An immutable symmetric or Hermitian matrix that is affine in the variables of one {@link Model},
 * such as {@code MatrixExpression.of(f0).plus(x, f1).plus(y, f2)}. Matrices are copied, and may be
 * sparse or dense. For real matrices, {@link AffineMatrix} also has products and blocks.
 */
public final class MatrixExpression {
  private static final Expression ONE = Expression.of(1);

  final @Nullable Model model;
  private final int order;
  private final @Nullable MatrixExpression earlier;
  private final Summand last;

  private record Summand(Expression factor, Coefficient matrix) {}

  private MatrixExpression(int order, @Nullable MatrixExpression earlier, Summand last) {
    this.model = Model.common(earlier == null ? null : earlier.model, last.factor.model);
    this.order = order;
    this.earlier = earlier;
    this.last = last;
  }

  /** The zero matrix. */
  public static MatrixExpression zero(int order) {
    return new MatrixExpression(
        order, null, new Summand(ONE, Coefficient.entry(order, 0, 0, false, 0)));
  }

  /** A constant symmetric matrix. */
  public static MatrixExpression of(DMatrix constant) {
    return zero(constant.getNumRows()).plus(constant);
  }

  /** The number of rows. */
  public int order() {
    return order;
  }

  /** This plus a symmetric matrix. */
  public MatrixExpression plus(DMatrix matrix) {
    return plus(ONE, matrix);
  }

  /** This minus a symmetric matrix. */
  public MatrixExpression minus(DMatrix matrix) {
    return plus(Expression.of(-1), matrix);
  }

  /** This plus a multiple of a symmetric matrix. */
  public MatrixExpression plus(Expression factor, DMatrix matrix) {
    return plus(factor, Coefficient.of(order, matrix, null));
  }

  /** This plus a multiple of the Hermitian matrix with these real and imaginary parts. */
  public MatrixExpression plus(Expression factor, DMatrix real, DMatrix imaginary) {
    return plus(factor, Coefficient.of(order, real, imaginary));
  }

  /** This plus a multiple of a Hermitian matrix. */
  public MatrixExpression plus(Expression factor, ZMatrixRMaj matrix) {
    return plus(factor, Coefficient.of(order, matrix));
  }

  /**
   * This plus a multiple of aa'. The vector is kept as a factor, so a dense one costs no sparsity.
   */
  public MatrixExpression plusOuterProduct(Expression factor, double... vector) {
    return plus(factor, Coefficient.outerProduct(order, vector));
  }

  private MatrixExpression plus(Expression factor, Coefficient matrix) {
    factor.affine("a matrix");
    return new MatrixExpression(order, this, new Summand(factor, matrix));
  }

  /** This with a value added to one entry and to its mirror image. */
  public MatrixExpression plusEntry(int row, int column, Expression value) {
    return plus(value, Coefficient.entry(order, row, column, false, 1));
  }

  List<Assembly.Summand> summands() {
    List<Assembly.Summand> summands = new ArrayList<>();
    for (MatrixExpression sum = this; sum != null; sum = sum.earlier) {
      summands.add(new Assembly.Summand(sum.last.factor.function, sum.last.matrix));
    }
    Collections.reverse(summands);
    return summands;
  }

  @Override
  public String toString() {
    return "affine matrix of order " + order;
  }
}
