package org.chordal.transform.internal.presolve;

import org.chordal.completion.ChordalMatrix;
import org.chordal.completion.CliqueTerms;
import org.chordal.completion.EntryVisitor;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.SymmetricMatrix;
import org.chordal.ordering.Ordering;
import org.chordal.pattern.SparsityPattern;
import org.chordal.tree.CliqueTree;
import org.chordal.tree.SymbolicCholesky;
import org.ejml.data.DMatrixSparseTriplet;

/** Collects the entries of a symmetric matrix in any order. Those at one place add up. */
final class SparseEntries implements EntryVisitor {
  private final int order;
  private final Block.Builder entries;

  SparseEntries(int order) {
    this.order = order;
    entries = Block.builder(Cone.psd(order));
  }

  @Override
  public void visit(int row, int column, double value) {
    entries.add(Block.CONSTANT, row, column, value);
  }

  /** Puts a place into the pattern, whatever its value. */
  void mark(int row, int column, double unused) {
    entries.add(0, row, column, 1);
  }

  void forEach(EntryVisitor visitor) {
    Block summed = entries.build();
    for (int t = 0; t < summed.termCount() && summed.index(t) == Block.CONSTANT; t++) {
      visitor.visit(summed.row(t), summed.column(t), summed.value(t));
    }
  }

  /** The cliques of a chordal extension of the pattern. */
  CliqueTree tree() {
    SparsityPattern pattern = entries.build().pattern();
    return 4L * pattern.edgeCount() >= (long) order * order
        ? CliqueTree.complete(order)
        : SymbolicCholesky.of(pattern, Ordering.amd().order(pattern)).cliqueTree();
  }

  ChordalMatrix on(CliqueTree tree) {
    DMatrixSparseTriplet triplets = new DMatrixSparseTriplet(order, order, order);
    forEach(triplets::addItem);
    return ChordalMatrix.of(tree, triplets);
  }

  ChordalMatrix onChordalExtension() {
    return on(tree());
  }

  /** The matrix that is zero off its pattern. */
  static SymmetricMatrix asSum(ChordalMatrix matrix) {
    return matrix.tree().cliqueCount() == 1
        ? SymmetricMatrix.dense(matrix.block(0))
        : SymmetricMatrix.sum(matrix.tree(), CliqueTerms.ofAny(matrix));
  }

  static SymmetricMatrix asCompletion(ChordalMatrix matrix) {
    return matrix.tree().cliqueCount() == 1
        ? SymmetricMatrix.dense(matrix.block(0))
        : SymmetricMatrix.completion(matrix);
  }
}
