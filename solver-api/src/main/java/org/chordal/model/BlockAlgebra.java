package org.chordal.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordal.internal.collect.IntArrays;

/**
 * The linear map of a block and its adjoint, in time linear in the terms and the stored entries.
 */
final class BlockAlgebra {
  private BlockAlgebra() {}

  /**
   * Adds the inner product of each coefficient matrix with m to its sum; returns the constant's.
   */
  static double addInnerProducts(Block block, SymmetricMatrix m, double[] sums) {
    double constant = 0;
    for (int t = 0; t < block.termCount(); t++) {
      double product =
          copies(block.row(t), block.column(t))
              * block.value(t)
              * m.get(block.row(t), block.column(t));
      if (block.index(t) == Block.CONSTANT) {
        constant += product;
      } else {
        sums[block.index(t)] += product;
      }
    }
    return constant;
  }

  /** The squared Frobenius norm of the weighted sum of the coefficient matrices minus m. */
  static double squaredDistance(
      Block block, double[] weights, double constantWeight, SymmetricMatrix m) {
    int[] rowStart = new int[block.size() + 1];
    int[] columns = new int[block.termCount()];
    int positions = 0;
    double[] total = {0};
    double sum = 0;
    int[] terms = block.termsByPosition();
    for (int k = 0; k < terms.length; k++) {
      int t = terms[k];
      int row = block.row(t);
      int column = block.column(t);
      sum +=
          block.value(t)
              * (block.index(t) == Block.CONSTANT ? constantWeight : weights[block.index(t)]);
      if (k + 1 == terms.length
          || block.row(terms[k + 1]) != row
          || block.column(terms[k + 1]) != column) {
        double difference = sum - m.get(row, column);
        total[0] += copies(row, column) * difference * difference;
        rowStart[row + 1]++;
        columns[positions++] = column;
        sum = 0;
      }
    }
    IntArrays.accumulate(rowStart);
    m.forEachStored(
        (row, column, value) -> {
          if (value != 0
              && Arrays.binarySearch(columns, rowStart[row], rowStart[row + 1], column) < 0) {
            total[0] += copies(row, column) * value * value;
          }
        });
    return total[0];
  }

  /** The inner product, where the first matrix is zero off its stored entries. */
  static double innerProduct(SymmetricMatrix sparse, SymmetricMatrix other) {
    double[] total = {0};
    sparse.forEachStored(
        (row, column, value) ->
            total[0] += value == 0 ? 0 : copies(row, column) * value * other.get(row, column));
    return total[0];
  }

  static double largestConstant(List<Block> blocks) {
    return blocks.stream()
        .filter(block -> block.termCount() > 0 && block.index(0) == Block.CONSTANT)
        .mapToDouble(block -> largestFrom(block, 0))
        .max()
        .orElse(0);
  }

  /** The least that the largest entry of any coefficient matrix is, but at most 1. */
  static double weakestMatrix(List<Block> blocks) {
    return blocks.stream()
        .flatMapToDouble(
            block ->
                IntStream.iterate(0, t -> t < block.termCount(), block::endOfIndex)
                    .filter(t -> block.index(t) != Block.CONSTANT)
                    .mapToDouble(t -> largestFrom(block, t)))
        .reduce(1, Math::min);
  }

  private static double largestFrom(Block block, int first) {
    return IntStream.range(first, block.endOfIndex(first))
        .mapToDouble(t -> Math.abs(block.value(t)))
        .max()
        .orElse(0);
  }

  private static int copies(int row, int column) {
    return row == column ? 1 : 2;
  }
}
