package org.chordal.split.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.chordal.decomposition.Decomposer;
import org.chordal.decomposition.Decomposition;
import org.chordal.decomposition.Effort;
import org.chordal.internal.concurrent.Parallel;
import org.chordal.merge.CliqueCost;
import org.chordal.merge.MergeStrategy;
import org.chordal.ordering.Ordering;
import org.chordal.pattern.SparsityPattern;
import org.chordal.progress.ProgressListener;

/**
 * Finds the cliques that a cost model likes best.
 *
 * <p>A solver's time does not add up over cliques: all overlaps meet in one Schur complement. Near
 * the best split, though, one more overlap entry has a definite price, and for a given price the
 * best cuts of a clique tree can be found exactly. So the price is searched for on a few cheap
 * trees, with the model as the judge, and the full search for orderings and separators then runs at
 * that price.
 */
public final class PriceSearch {
  /** A split this much slower than the original is beyond what better separators can save. */
  private static final double HOPELESS_SLOWDOWN = 1.1;

  private static final int COARSE_PRICES = 6;
  private static final int NARROWINGS = 4;

  /**
   * Beyond this order each price takes most of a second, while the last few gain next to nothing.
   */
  private static final int VAST_ORDER = 200_000;

  /**
   * A thousand first-order iterations at four nanoseconds: the seconds that one unit of a
   * decomposer's cost stands for.
   */
  public static final double SECONDS_PER_CUBE = 4e-6;

  private final List<SparsityPattern> patterns;
  private final CliqueCost guide;
  private final ToDoubleFunction<List<Decomposition>> judge;
  private final Decomposer decomposer;
  private final List<List<Decomposition>> unmerged;

  /** One decomposition for each pattern, with its predicted time. */
  public record Candidate(List<Decomposition> blocks, double logPrice, double seconds) {
    public boolean splits() {
      return blocks.stream().anyMatch(block -> block.tree().cliqueCount() > 1);
    }
  }

  /** The judge predicts the seconds for one decomposition of each pattern. */
  public PriceSearch(
      List<SparsityPattern> patterns,
      CliqueCost guide,
      ToDoubleFunction<List<Decomposition>> judge,
      Decomposer decomposer) {
    this.patterns = patterns;
    this.guide = guide;
    this.judge = judge;
    this.decomposer = decomposer;
    unmerged = Parallel.map(patterns.size(), b -> cheapTrees(patterns.get(b)));
  }

  private List<Decomposition> cheapTrees(SparsityPattern pattern) {
    Decomposer plain =
        decomposer
            .withMerge(MergeStrategy.none())
            .withEffort(Effort.FAST)
            .withListener(ProgressListener.silent());
    Decomposition first = plain.decompose(pattern);
    return isSettled(first, pattern) || decomposer.effort() == Effort.FAST
        ? List.of(first)
        : List.of(first, plain.withOrdering(Ordering.nestedDissection()).decompose(pattern));
  }

  private boolean isSettled(Decomposition first, SparsityPattern pattern) {
    return decomposer.ordering().isPresent()
        || first.factorNonzeros() == (long) pattern.order() + pattern.edgeCount();
  }

  /** The best candidate that splits something, unless none does. */
  public Candidate run(double secondsUnsplit) {
    int largest = patterns.stream().mapToInt(SparsityPattern::order).max().orElse(1);
    double lowest = Math.log(guide.ofClique(2) / 8);
    double step = (Math.log(guide.ofClique(largest + 2)) - lowest) / COARSE_PRICES;
    Candidate best =
        cheapest(
            DoubleStream.iterate(lowest, logPrice -> logPrice + step)
                .limit(COARSE_PRICES)
                .toArray());
    for (int narrowing = 1;
        narrowing <= (largest > VAST_ORDER ? NARROWINGS / 2 : NARROWINGS);
        narrowing++) {
      double reach = step / (1 << narrowing);
      best = better(best, cheapest(best.logPrice - reach, best.logPrice + reach));
    }
    return best.seconds > HOPELESS_SLOWDOWN * secondsUnsplit
        ? best
        : better(best, searchAtPriceOf(best));
  }

  private Candidate cheapest(double... logPrices) {
    return Parallel.map(logPrices.length, i -> contractedAt(logPrices[i])).stream()
        .reduce(PriceSearch::better)
        .orElseThrow();
  }

  public static Candidate better(Candidate first, Candidate second) {
    if (first.splits() != second.splits()) {
      return first.splits() ? first : second;
    }
    return second.seconds < first.seconds ? second : first;
  }

  private Candidate contractedAt(double logPrice) {
    CliqueCost cost = new PricedCost(guide, Math.exp(logPrice), 1);
    MergeStrategy contraction = MergeStrategy.contraction(cost);
    return judged(
        unmerged.stream()
            .map(
                trees ->
                    trees.stream()
                        .map(tree -> tree.merged(contraction))
                        .min(Comparator.comparingDouble(merged -> cost.of(merged.tree())))
                        .orElseThrow())
            .toList(),
        logPrice);
  }

  private Candidate searchAtPriceOf(Candidate start) {
    CliqueCost unscaled = new PricedCost(guide, Math.exp(start.logPrice), 1);
    double guided = start.blocks.stream().mapToDouble(block -> unscaled.of(block.tree())).sum();
    // In this unit the decomposer spends in proportion to the predicted time.
    CliqueCost cost =
        new PricedCost(guide, Math.exp(start.logPrice), start.seconds / SECONDS_PER_CUBE / guided);
    List<Decomposition> blocks = new ArrayList<>(start.blocks);
    for (int b = 0; b < blocks.size(); b++) {
      if (unmerged.get(b).size() > 1) {
        Decomposition found = decomposer.withCost(cost).decompose(patterns.get(b));
        blocks.set(
            b, cost.of(found.tree()) < cost.of(blocks.get(b).tree()) ? found : blocks.get(b));
      }
    }
    return blocks.equals(start.blocks) ? start : judged(blocks, start.logPrice);
  }

  private Candidate judged(List<Decomposition> blocks, double logPrice) {
    return new Candidate(blocks, logPrice, judge.applyAsDouble(blocks));
  }
}
