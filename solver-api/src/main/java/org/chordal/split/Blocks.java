package org.chordal.split;

import org.chordal.model.Block;

/** An operation on blocks that the rewrites share. */
final class Blocks {
  private Blocks() {}

  static Block reindexed(Block block, int[] newIndexOf) {
    Block.Builder moved = Block.builder(block.cone());
    for (int t = 0; t < block.termCount(); t++) {
      moved.add(
          block.index(t) == Block.CONSTANT ? Block.CONSTANT : newIndexOf[block.index(t)],
          block.row(t),
          block.column(t),
          block.value(t));
    }
    return moved.build();
  }
}
