package org.chordal.split;

import java.util.stream.IntStream;
import org.chordal.model.Block;
import org.chordal.tree.CliqueTree;

/** Gives each term of a block to one clique that holds its position. */
final class Placement {
  private Placement() {}

  static void requireCovered(BlockId id, Block block, CliqueTree tree) {
    if (tree.order() != block.size() || !block.cone().isPsd()) {
      throw new IllegalArgumentException(
          "the cliques are on " + tree.order() + " vertices, but " + id + " is " + block.cone());
    }
    for (int t = 0; t < block.termCount() && tree.cliqueCount() > 1; t++) {
      if (tree.cliqueOf(block.row(t), block.column(t)) < 0) {
        throw new IllegalArgumentException(
            "entry ("
                + block.row(t)
                + ", "
                + block.column(t)
                + ") of "
                + id
                + " lies in no clique");
      }
    }
  }

  static int[] of(Block block, CliqueTree tree) {
    return IntStream.range(0, block.termCount())
        .map(t -> tree.cliqueOf(block.row(t), block.column(t)))
        .toArray();
  }
}
