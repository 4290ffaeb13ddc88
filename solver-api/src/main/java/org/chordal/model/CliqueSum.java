package org.chordal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chordal.completion.ChordalMatrix;
import org.chordal.completion.EntryVisitor;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.matrix.Dense;
import org.chordal.tree.CliqueTree;
import org.ejml.data.DMatrixRMaj;

/** See {@link SymmetricMatrix#sum}. */
final class CliqueSum extends SymmetricMatrix {
  private final ChordalMatrix sum;
  // The other blocks are positive definite, and stay so under any scaling.
  private final List<Summand> doubtful = new ArrayList<>();

  private record Summand(int[] rows, DMatrixRMaj block) {}

  private CliqueSum(ChordalMatrix sum) {
    this.sum = sum;
  }

  CliqueSum(CliqueTree tree, List<DMatrixRMaj> blocks) {
    this(ChordalMatrix.sum(tree, blocks));
    for (int k = 0; k < blocks.size(); k++) {
      DenseValue block = new DenseValue(blocks.get(k));
      if (!block.isProvedPsd()) {
        doubtful.add(new Summand(tree.clique(k), block.toDense()));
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
    for (Summand summand : doubtful) {
      double deficit = Dense.indefiniteness(summand.block);
      Arrays.stream(summand.rows).forEach(row -> deficits[row] += deficit);
    }
    return Arrays.stream(deficits).max().orElse(0);
  }

  @Override
  SymmetricMatrix scaledBy(double[] factors) {
    CliqueSum scaled = new CliqueSum(sum.scaled(factors));
    doubtful.forEach(
        summand ->
            scaled.doubtful.add(
                new Summand(
                    summand.rows, Dense.scaled(summand.block, i -> factors[summand.rows[i]]))));
    return scaled;
  }

  @Override
  public boolean isProvedPsd() {
    return doubtful.isEmpty();
  }

  @Override
  SymmetricMatrix placedBy(int[] places, int[] sourceOf) {
    CliqueSum placed = new CliqueSum(placed(sum, places, sourceOf));
    doubtful.forEach(
        summand ->
            placed.doubtful.add(new Summand(IntArrays.pick(places, summand.rows), summand.block)));
    return placed;
  }
}
