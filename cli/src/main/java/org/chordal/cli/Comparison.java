package org.chordal.cli;

import java.util.ArrayList;
import java.util.List;
import org.chordal.Chordal;
import org.chordal.decomposition.Decomposer;
import org.chordal.merge.MergeStrategy;
import org.chordal.model.Problem;
import org.chordal.ordering.Ordering;
import org.chordal.split.BlockPlan;
import org.chordal.split.CostModel;
import org.chordal.split.Split;
import org.chordal.split.SplitOptions;
import org.chordal.tree.CliqueTree;

/**
 * One way to split a problem, summed over its blocks, with the speed-up that each target predicts.
 */
record Comparison(
    String options,
    long cliques,
    int largest,
    double cubicCost,
    long overlaps,
    List<Double> speedUps) {
  static List<Comparison> of(Problem problem, Decomposer searcher) {
    List<Comparison> rows = new ArrayList<>();
    for (CostModel target : SplitFlags.TARGETS) {
      rows.add(
          of(
              "--target " + target.name(),
              problem,
              SplitOptions.defaults().withDecomposer(searcher).withTarget(target)));
    }
    for (Ordering ordering :
        List.of(Ordering.amd(), Ordering.minimumFill(), Ordering.nestedDissection())) {
      for (MergeStrategy merge : SplitFlags.MERGES) {
        rows.add(
            of(
                "--ordering " + ordering.name() + " --merge " + merge.name(),
                problem,
                SplitOptions.defaults()
                    .withDecomposer(searcher.withOrdering(ordering).withMerge(merge))));
      }
    }
    return rows;
  }

  private static Comparison of(String flags, Problem problem, SplitOptions options) {
    Split split = Chordal.decompose(problem, options);
    List<CliqueTree> trees = split.plans().stream().map(BlockPlan::tree).toList();
    return new Comparison(
        flags,
        trees.stream().mapToLong(CliqueTree::cliqueCount).sum(),
        trees.stream().mapToInt(CliqueTree::largestClique).max().orElse(0),
        trees.stream().mapToDouble(CliqueTree::cubicCost).sum(),
        trees.stream().mapToLong(CliqueTree::overlapEntries).sum(),
        SplitFlags.TARGETS.stream().map(target -> split.predict(target).speedUp()).toList());
  }
}
