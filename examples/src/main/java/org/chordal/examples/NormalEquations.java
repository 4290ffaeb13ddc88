package org.chordal.examples;

import org.chordal.form.ConicProgram;
import org.chordal.ordering.Ordering;
import org.chordal.pattern.SparsityPattern;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/**
 * Solves with P + weight I + penalty A'A. EJML has no fill-reducing ordering, so Chordal lends it
 * one.
 */
final class NormalEquations {
  private final DMatrixSparseCSC permutation;
  private final DMatrixSparseCSC inverse;
  private final DMatrixSparseCSC fixed;
  private final DMatrixSparseCSC gram;
  private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> cholesky =
      LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);

  NormalEquations(ConicProgram program, double weight) {
    int n = program.c().length;
    DMatrixSparseCSC product =
        CommonOps_DSCC.mult(CommonOps_DSCC.transpose(program.a(), null, null), program.a(), null);
    permutation =
        CommonOps_DSCC.permutationMatrix(
            Ordering.amd().order(SparsityPattern.aggregate(product, program.p())), false, n, null);
    inverse = CommonOps_DSCC.transpose(permutation, null, null);
    gram = permuted(product);
    fixed =
        permuted(
            CommonOps_DSCC.add(
                1, program.p(), weight, CommonOps_DSCC.identity(n), null, null, null));
  }

  private DMatrixSparseCSC permuted(DMatrixSparseCSC matrix) {
    return CommonOps_DSCC.mult(CommonOps_DSCC.mult(permutation, matrix, null), inverse, null);
  }

  void factor(double penalty) {
    if (!cholesky.setA(CommonOps_DSCC.add(1, fixed, penalty, gram, null, null, null))) {
      throw new IllegalArgumentException("P is not positive semidefinite");
    }
  }

  DMatrixRMaj solve(DMatrixRMaj rightSide) {
    DMatrixRMaj solution = rightSide.createLike();
    cholesky.solve(CommonOps_DSCC.mult(permutation, rightSide, null), solution);
    return CommonOps_DSCC.mult(inverse, solution, null);
  }
}
