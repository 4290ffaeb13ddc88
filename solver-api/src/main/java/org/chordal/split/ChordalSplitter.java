package org.chordal.split;

import java.util.List;
import java.util.stream.IntStream;
import org.chordal.decomposition.Decomposer;
import org.chordal.internal.Parallel;
import org.chordal.model.Problem;

/** See {@link ConeSplitter#chordal(SplitOptions)}. */
record ChordalSplitter(SplitOptions options) implements ConeSplitter {
  @Override
  public Split split(Problem problem) {
    return Split.of(
        problem,
        Parallel.with(
            options.decomposer().threads(), () -> plan(problem, BlockId.psdBlocks(problem))));
  }

  private List<BlockPlan> plan(Problem problem, List<BlockId> ids) {
    Decomposer decomposer = options.decomposer();
    CostModel model = options.target();
    // The cubic cost adds up over the blocks, and a named merge runs as published whatever the
    // target.
    if (model instanceof FirstOrderModel || decomposer.merge().isPresent() || ids.isEmpty()) {
      return ids.stream()
          .map(id -> BlockPlan.of(id, decomposer.decompose(id.in(problem).pattern())))
          .toList();
    }
    ProblemShape whole = ProblemShape.of(problem);
    PriceSearch.Candidate best = new PriceSearch(problem, ids, model, decomposer, whole).run();
    Prediction prediction =
        new Prediction(model.name(), Prediction.checkedSeconds(model, whole) / best.seconds());
    boolean isClearGain = prediction.speedUp() >= model.leastSpeedUp();
    String reason =
        isClearGain || !best.splits()
            ? "splitting it would not pay for this target"
            : "the best split found would be "
                + prediction.change()
                + (prediction.speedUp() >= 1.05 ? ", too little to count on" : "");
    return IntStream.range(0, ids.size())
        .mapToObj(
            b -> {
              BlockPlan plan = BlockPlan.of(ids.get(b), best.blocks().get(b));
              return isClearGain && plan.isSplit() ? plan : plan.leftWhole(reason);
            })
        .toList();
  }
}
