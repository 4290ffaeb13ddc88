package org.chordal.io.sdpa;

import java.io.IOException;
import java.util.List;
import org.chordal.internal.Groups;
import org.chordal.internal.IntArrays;
import org.chordal.io.internal.TextOutput;
import org.chordal.model.Block;
import org.chordal.model.Problem;

/** Writes SDPA's sparse format, matrix by matrix. */
final class SdpaWriter {
  private final Problem problem;

  SdpaWriter(Problem problem) {
    if (problem.variableCount() == 0 || problem.constraints().isEmpty()) {
      throw new IllegalArgumentException(
          "the SDPA format cannot hold a problem without variables or constraints");
    }
    this.problem = problem;
  }

  void write(TextOutput out) throws IOException {
    List<Block> blocks = problem.constraints();
    out.field(problem.variableCount()).endLine().field(blocks.size()).endLine();
    for (Block block : blocks) {
      out.field(block.cone().isPsd() ? block.size() : -block.size());
    }
    out.endLine();
    for (double cost : problem.costs()) {
      out.field(cost);
    }
    out.endLine();
    Groups blocksOf = blocksOfEachMatrix();
    int[] nextTerm = new int[blocks.size()];
    for (int matrix = 0; matrix < blocksOf.count(); matrix++) {
      for (int p = blocksOf.start[matrix]; p < blocksOf.start[matrix + 1]; p++) {
        int b = blocksOf.items[p];
        Block block = blocks.get(b);
        int first = nextTerm[b];
        nextTerm[b] = block.endOfIndex(first);
        for (int t = first; t < nextTerm[b]; t++) {
          out.field(matrix)
              .field(b + 1)
              .field(block.row(t) + 1)
              .field(block.column(t) + 1)
              .field(matrix == 0 ? -block.value(t) : block.value(t))
              .endLine();
        }
      }
    }
    if (problem.integers().length > 0) {
      out.field("*INTEGER").endLine();
    }
    for (int variable : problem.integers()) {
      out.field("*" + (variable + 1)).endLine();
    }
    out.flush();
  }

  private Groups blocksOfEachMatrix() {
    int[] start = new int[problem.variableCount() + 2];
    for (Block block : problem.constraints()) {
      for (int t = 0; t < block.termCount(); t = block.endOfIndex(t)) {
        start[block.index(t) + 2]++;
      }
    }
    IntArrays.accumulate(start);
    int[] next = start.clone();
    int[] items = new int[start[start.length - 1]];
    for (int b = 0; b < problem.constraints().size(); b++) {
      Block block = problem.constraints().get(b);
      for (int t = 0; t < block.termCount(); t = block.endOfIndex(t)) {
        items[next[block.index(t) + 1]++] = b;
      }
    }
    return new Groups(start, items);
  }
}
