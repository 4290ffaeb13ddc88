package org.chordal.model;

import java.util.Arrays;
import java.util.List;
import org.chordal.completion.ChordalMatrix;
import org.chordal.completion.EntryVisitor;
import org.chordal.tree.CliqueTree;
import org.ejml.data.DMatrixRMaj;

/** See {@link SymmetricMatrix#sum}. */
final class CliqueSum extends SymmetricMatrix {
  private final ChordalMatrix sum;
  private final double indefiniteness;

  CliqueSum(CliqueTree tree, List<DMatrixRMaj> blocks) {
    sum = ChordalMatrix.sum(tree, blocks);
    // Adding each block's deficit to the diagonal at its clique makes the sum PSD.
    double[] deficits = new double[tree.order()];
    for (int k = 0; k < blocks.size(); k++) {
      double deficit = new DenseValue(blocks.get(k)).indefiniteness();
      for (int vertex : tree.clique(k)) {
        deficits[vertex] += deficit;
      }
    }
    indefiniteness = Arrays.stream(deficits).max().orElse(0);
  }

  @Override
  public int order() {
    return sum.tree().order();
  }

  @Override
  public double get(int row, int column) {
    return sum.get(row, column);
  }

  @Override
  public void forEachStored(EntryVisitor visitor) {
    sum.forEachEntry(visitor);
  }

  @Override
  public double indefiniteness() {
    return indefiniteness;
  }
}
