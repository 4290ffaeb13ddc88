package org.chordal.split;

import java.util.ArrayList;
import java.util.List;
import org.chordal.model.Problem;

/** See {@link ConeSplitter#chordal(SplitOptions)}. */
record ChordalSplitter(SplitOptions options) implements ConeSplitter {
  @Override
  public Split split(Problem problem) {
    List<BlockPlan> plans = new ArrayList<>();
    for (BlockId id : BlockId.psdBlocks(problem)) {
      plans.add(BlockPlan.of(id, options.decomposer().decompose(id.in(problem).pattern())));
    }
    return Split.of(problem, plans);
  }
}
