package org.chordal.tree;

import org.chordal.pattern.SparsityPattern;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.IGrowArray;
import org.ejml.sparse.csc.misc.ColumnCounts_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/**
 * The elimination tree and the column counts of a Cholesky factor, indexed by elimination step.
 *
 * @param parent the step of each column's first off-diagonal nonzero, or -1
 * @param postorder the steps, each subtree in one run that ends with its root
 * @param counts the nonzeros of each column, diagonal included
 */
record EliminationTree(int[] parent, int[] postorder, int[] counts) {
  static EliminationTree of(SparsityPattern pattern, int[] order, int[] stepOf) {
    int n = order.length;
    int[] parent = new int[n];
    int[] postorder = new int[n];
    int[] counts = new int[n];
    DMatrixSparseCSC upper = new DMatrixSparseCSC(n, n, pattern.edgeCount() + n);
    for (int step = 0; step < n; step++) {
      for (int p = pattern.rowStart(order[step]); p < pattern.rowStart(order[step] + 1); p++) {
        int other = stepOf[pattern.neighborAt(p)];
        if (other < step) {
          upper.nz_rows[upper.nz_length++] = other;
        }
      }
      upper.nz_rows[upper.nz_length++] = step;
      upper.col_idx[step + 1] = upper.nz_length;
    }
    IGrowArray workspace = new IGrowArray();
    TriangularSolver_DSCC.eliminationTree(upper, false, parent, workspace);
    TriangularSolver_DSCC.postorder(parent, n, postorder, workspace);
    new ColumnCounts_DSCC(false).process(upper, parent, postorder, counts);
    return new EliminationTree(parent, postorder, counts);
  }
}
