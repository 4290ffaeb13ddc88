package org.chordal.split;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chordal.decomposition.Decomposer;
import org.chordal.internal.concurrent.Parallel;
import org.chordal.model.Problem;
import org.chordal.tree.CliqueTree;

/** See {@link ConeSplitter#chordal(SplitOptions)}. */
record ChordalSplitter(SplitOptions options) implements ConeSplitter {
  @Override
  public String name() {
    return "chordal";
  }

  @Override
  public Split split(Problem problem) {
    // Fails for a block that the problem lacks.
    options.givenCliques().keySet().forEach(id -> id.in(problem));
    Lifting lifting = new Lifting(problem, Lifting.candidates(problem));
    Map<BlockId, CliqueTree> given = new HashMap<>();
    options
        .givenCliques()
        .forEach(
            (id, tree) -> {
              Coverage.requireCovered(id, lifting.forward(id).in(lifting.problem), tree);
              given.put(lifting.forward(id), tree);
            });
    List<BlockId> open =
        BlockId.psdBlocks(lifting.problem).stream().filter(id -> !given.containsKey(id)).toList();
    Map<BlockId, BlockPlan> found =
        Parallel.with(options.decomposer().threads(), () -> plan(lifting.problem, open, given))
            .stream()
            .collect(Collectors.toMap(BlockPlan::id, plan -> plan));
    return Split.of(
        problem,
        BlockId.psdBlocks(problem).stream()
            .map(
                id -> {
                  BlockId place = lifting.forward(id);
                  BlockPlan plan =
                      given.containsKey(place)
                          ? BlockPlan.of(id, given.get(place))
                          : Objects.requireNonNull(found.get(place)).at(id);
                  return (plan.isSplit() && place.isVariable() && !id.isVariable()
                          ? plan.asMatrixVariable()
                          : plan)
                      .withForm(options.form());
                })
            .toList());
  }

  private List<BlockPlan> plan(Problem problem, List<BlockId> ids, Map<BlockId, CliqueTree> given) {
    Decomposer decomposer = options.decomposer();
    CostModel model = options.target();
    // The cubic cost adds up over the blocks, and a named merge runs as published whatever the
    // target.
    if (model instanceof FirstOrderModel || decomposer.merge().isPresent() || ids.isEmpty()) {
      return ids.stream()
          .map(id -> BlockPlan.of(id, decomposer.decompose(id.in(problem).pattern())))
          .toList();
    }
    PriceSearch search = new PriceSearch(problem, ids, given, model, decomposer);
    PriceSearch.Candidate best = search.run();
    Prediction prediction = new Prediction(model.name(), search.secondsUnsplit() / best.seconds());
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
