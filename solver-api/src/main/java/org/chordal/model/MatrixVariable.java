package org.chordal.model;

import java.util.stream.IntStream;
import org.chordal.model.internal.assembly.Coefficient;
import org.chordal.model.internal.assembly.MatrixTerms;
import org.ejml.data.DMatrix;
import org.ejml.sparse.csc.CommonOps_DSCC;

/** A real symmetric positive semidefinite variable X of a {@link Model}. */
public final class MatrixVariable extends Handle {
  private final int order;

  MatrixVariable(Model model, int index, int order) {
    super(model, index);
    this.order = order;
  }

  /** The number of rows. */
  public int order() {
    return order;
  }

  /** The entry X[row, column]. */
  public Expression entry(int row, int column) {
    return innerProduct(Coefficient.picking(order, row, column, false));
  }

  /** The inner product trace(C X) with a symmetric matrix, sparse or dense. */
  public Expression dot(DMatrix coefficients) {
    return innerProduct(Coefficient.of(order, coefficients, null));
  }

  /**
   * The product a'Xa, such as the square of a sum or a mean. The vector is kept as a factor, so a
   * dense one leaves X as sparse as it was.
   */
  public Expression quadraticForm(double... vector) {
    return innerProduct(Coefficient.outerProduct(order, vector));
  }

  /** All of X, for products and constraints. Only entries that are never read can be split away. */
  public AffineMatrix matrix() {
    AffineMatrix whole = slice(0, order, 0, order);
    return name == null ? whole : whole.named(name);
  }

  /** A part of X; see {@link AffineMatrix#slice}. */
  public AffineMatrix slice(int fromRow, int toRow, int fromColumn, int toColumn) {
    AffineMatrix.requireRange(fromRow, toRow, order);
    AffineMatrix.requireRange(fromColumn, toColumn, order);
    MatrixTerms.Builder terms = new MatrixTerms.Builder();
    for (int row = fromRow; row < toRow; row++) {
      for (int column = fromColumn; column < toColumn; column++) {
        terms.add(
            row - fromRow, column - fromColumn, model.keys.ofEntry(index(), row, column, false), 1);
      }
    }
    return new AffineMatrix(model, toRow - fromRow, toColumn - fromColumn, terms.build());
  }

  /** The diagonal, as a vector. */
  public AffineMatrix diagonal() {
    return AffineMatrix.vector(IntStream.range(0, order).mapToObj(i -> entry(i, i)).toList());
  }

  /** The sum of the diagonal. */
  public Expression trace() {
    return dot(CommonOps_DSCC.identity(order));
  }

  /** Gives this variable a name, for messages and files. */
  public MatrixVariable named(String name) {
    nameMatrixVariable(name);
    return this;
  }
}
