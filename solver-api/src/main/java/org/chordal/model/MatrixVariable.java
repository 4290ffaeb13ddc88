package org.chordal.model;

import org.chordal.model.internal.assembly.Coefficient;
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

  /** The sum of the diagonal. */
  public Expression trace() {
    return dot(CommonOps_DSCC.identity(order));
  }
}
