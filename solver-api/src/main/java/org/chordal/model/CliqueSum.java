package org.chordal.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chordal.completion.ChordalMatrix;
import org.chordal.completion.EntryVisitor;
import org.chordal.internal.matrix.Dense;
import org.chordal.tree.CliqueTree;
import org.ejml.data.DMatrixRMaj;

/** See {@link SymmetricMatrix#sum}. */
final class CliqueSum extends SymmetricMatrix {
  private final ChordalMatrix sum;
  // By clique. The other blocks are positive definite, and stay so under any scaling.
  private final Map<Integer, DMatrixRMaj> doubtfulBlocks = new HashMap<>();

  private CliqueSum(ChordalMatrix sum) {
    this.sum = sum;
  }

  CliqueSum(CliqueTree tree, List<DMatrixRMaj> blocks) {
    this(ChordalMatrix.sum(tree, blocks));
    for (int k = 0; k < blocks.size(); k++) {
      DenseValue block = new DenseValue(blocks.get(k));
      if (!block.isDefinite()) {
        doubtfulBlocks.put(k, block.toDense());
      }
    }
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
    // Adding each block's deficit to the diagonal at its clique makes the sum PSD.
    double[] deficits = new double[order()];
    doubtfulBlocks.forEach(
        (k, block) -> {
          double deficit = Dense.indefiniteness(block);
          Arrays.stream(sum.tree().clique(k)).forEach(vertex -> deficits[vertex] += deficit);
        });
    return Arrays.stream(deficits).max().orElse(0);
  }

  @Override
  SymmetricMatrix scaledBy(double[] factors) {
    CliqueSum scaled = new CliqueSum(sum.scaled(factors));
    doubtfulBlocks.forEach(
        (k, block) -> {
          int[] clique = sum.tree().clique(k);
          scaled.doubtfulBlocks.put(k, Dense.scaled(block, i -> factors[clique[i]]));
        });
    return scaled;
  }

  @Override
  boolean isDefinite() {
    return doubtfulBlocks.isEmpty();
  }
}
