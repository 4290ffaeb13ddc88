package org.chordal.split.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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
 * the best split, though, one more overlap entry has a definite penalty, and for a given penalty
 * the best cuts of a clique tree can be found exactly. So the penalty is searched for on a few
 * cheap trees, with the model as the objective, and the full search for orderings and separators
 * then runs at that penalty. Each stage runs only if the {@link SearchBudget} favours it.
 */
public final class PenaltySearch {
  private static final int COARSE_PENALTIES = 6;
  private static final int NARROWINGS = 4;

  /**
   * A surrogate cost assumes about one unknown for each row. With more, cones are dearer than it
   * says, so its charges for a cut are lowered up to so many times, by this logarithm each.
   */
  private static final int REBATES = 3;

  private static final double REBATE_STEP = 1.5;

  /** The lowest penalty is this part of what the smallest cone costs. */
  private static final double LOWEST_PENALTY_DIVISOR = 8;

  /** The time is not quite unimodal in the penalty, so a scan goes on over smaller rises. */
  private static final double CLEARLY_WORSE = 1.3;

  /**
   * A thousand first-order iterations at four nanoseconds: the seconds that one unit of a
   * decomposer's cost stands for.
   */
  private static final double SECONDS_PER_CUBE = 4e-6;

  private final List<SparsityPattern> patterns;
  private final CliqueCost surrogate;
  private final ToDoubleFunction<List<Decomposition>> objective;
  private final Decomposer decomposer;
  private final List<List<Decomposition>> unmerged;

  /** The logarithms of the first penalty, and of the factor between two coarse ones. */
  private final double lowest;

  private final double step;

  /**
   * Neighbouring penalties often give the same cliques, and evaluating them is the larger part of
   * the work.
   */
  private final Map<List<Double>, Double> evaluations = new ConcurrentHashMap<>();

  /** One decomposition for each pattern, with its predicted time. */
  public record Candidate(List<Decomposition> blocks, double logPenalty, double seconds) {
    public boolean splits() {
      return blocks.stream().anyMatch(block -> block.tree().cliqueCount() > 1);
    }
  }

  /** The objective predicts the seconds for one decomposition of each pattern. */
  public PenaltySearch(
      List<SparsityPattern> patterns,
      CliqueCost surrogate,
      ToDoubleFunction<List<Decomposition>> objective,
      Decomposer decomposer) {
    this.patterns = patterns;
    this.surrogate = surrogate;
    this.objective = objective;
    this.decomposer = decomposer;
    int largest = patterns.stream().mapToInt(SparsityPattern::order).max().orElse(1);
    lowest = Math.log(surrogate.ofClique(2) / LOWEST_PENALTY_DIVISOR);
    step = (Math.log(surrogate.ofClique(largest + 2)) - lowest) / COARSE_PENALTIES;
    unmerged =
        Parallel.map(
            patterns.size(), b -> new ArrayList<>(List.of(plain().decompose(patterns.get(b)))));
  }

  private Decomposer plain() {
    return decomposer
        .withMerge(MergeStrategy.none())
        .withEffort(Effort.FAST)
        .withListener(ProgressListener.silent());
  }

  /** Whether a pattern's first ordering is final. */
  private boolean isSettled(int block) {
    SparsityPattern pattern = patterns.get(block);
    return decomposer.ordering().isPresent()
        || decomposer.effort() == Effort.FAST
        || unmerged.get(block).get(0).factorNonzeros()
            == (long) pattern.order() + pattern.edgeCount();
  }

  /** The best candidate that splits something, unless none does. */
  public Candidate run(SearchBudget budget) {
    int[] open = IntStream.range(0, patterns.size()).filter(b -> !isSettled(b)).toArray();
    Candidate best = scanPenalties(budget);
    if (open.length > 0 && budget.favourDissection(best.seconds)) {
      Decomposer dissector = plain().withOrdering(Ordering.nestedDissection());
      Parallel.forEach(
          open.length, i -> unmerged.get(open[i]).add(dissector.decompose(patterns.get(open[i]))));
      // Better separators hardly move the best penalty.
      Candidate dissected = contractedAt(best.logPenalty);
      best =
          better(
              best,
              best.splits() && dissected.splits()
                  ? narrowed(dissected, dissected.seconds, budget)
                  : scanPenalties(budget));
    }
    return budget.favourRefinement(best.seconds)
        ? better(best, searchAtPenaltyOf(best, open))
        : best;
  }

  /** Raises the penalty while that helps, or else lowers it, and then narrows in on the best. */
  private Candidate scanPenalties(SearchBudget budget) {
    List<Candidate> cheapest = Parallel.map(2, k -> contractedAt(lowest + k * step));
    Candidate finest = better(cheapest.get(0), cheapest.get(1));
    if (!budget.favourCoarserCuts(finest.seconds)) {
      return finest;
    }
    Candidate best = cheapest.get(0);
    double change = best.seconds;
    for (int k = 1; k < COARSE_PENALTIES && best.splits(); k++) {
      Candidate next = k == 1 ? cheapest.get(k) : contractedAt(lowest + k * step);
      change = Math.abs(next.seconds - best.seconds);
      best = better(best, next);
      if (!next.splits() || next.seconds > CLEARLY_WORSE * best.seconds) {
        break;
      }
    }
    return best.splits()
            && best.logPenalty == lowest
            && budget.favourMorePenalties(best.seconds, best.seconds / 2)
        ? lowered(best, budget)
        : narrowed(best, change, budget);
  }

  private Candidate lowered(Candidate atLowest, SearchBudget budget) {
    Candidate best = atLowest;
    double gain = Double.POSITIVE_INFINITY;
    for (int k = 1;
        k <= REBATES && budget.favourMorePenalties(best.seconds, gain) && gain > 0;
        k++) {
      Candidate next = contractedAt(lowest - k * REBATE_STEP);
      gain = best.seconds - next.seconds;
      best = better(best, next);
    }
    return narrowed(best, Math.abs(gain), budget);
  }

  /** Tries ever closer penalties on both sides, given how much the last ones changed the time. */
  private Candidate narrowed(Candidate start, double firstChange, SearchBudget budget) {
    Candidate best = start;
    double change = firstChange;
    for (int k = 1; k <= NARROWINGS && budget.favourMorePenalties(best.seconds, change); k++) {
      double centre = best.logPenalty;
      double reach = step / (1 << k);
      List<Candidate> pair =
          Parallel.map(2, side -> contractedAt(side == 0 ? centre - reach : centre + reach));
      change =
          Math.max(
                  Math.abs(pair.get(0).seconds - best.seconds),
                  Math.abs(pair.get(1).seconds - best.seconds))
              / 4;
      best = better(better(best, pair.get(0)), pair.get(1));
    }
    return best;
  }

  public static Candidate better(Candidate first, Candidate second) {
    if (first.splits() != second.splits()) {
      return first.splits() ? first : second;
    }
    return second.seconds < first.seconds ? second : first;
  }

  private CliqueCost costAt(double logPenalty, double scale) {
    return new PenalisedCost(surrogate, Math.exp(logPenalty), Math.exp(lowest), scale);
  }

  private Candidate contractedAt(double logPenalty) {
    CliqueCost cost = costAt(logPenalty, 1);
    MergeStrategy contraction = MergeStrategy.contraction(cost);
    return evaluated(
        unmerged.stream()
            .map(
                trees ->
                    trees.stream()
                        .map(tree -> tree.merged(contraction))
                        .min(Comparator.comparingDouble(merged -> cost.of(merged.tree())))
                        .orElseThrow())
            .toList(),
        logPenalty);
  }

  private Candidate searchAtPenaltyOf(Candidate start, int[] open) {
    CliqueCost unscaled = costAt(start.logPenalty, 1);
    double surrogateTotal =
        start.blocks.stream().mapToDouble(block -> unscaled.of(block.tree())).sum();
    // In this unit the decomposer spends in proportion to the predicted time.
    CliqueCost cost = costAt(start.logPenalty, start.seconds / SECONDS_PER_CUBE / surrogateTotal);
    List<Decomposition> blocks = new ArrayList<>(start.blocks);
    for (int b : open) {
      Decomposition found = decomposer.withCost(cost).decompose(patterns.get(b));
      blocks.set(b, cost.of(found.tree()) < cost.of(blocks.get(b).tree()) ? found : blocks.get(b));
    }
    return blocks.equals(start.blocks) ? start : evaluated(blocks, start.logPenalty);
  }

  private Candidate evaluated(List<Decomposition> blocks, double logPenalty) {
    List<Double> key = new ArrayList<>();
    for (Decomposition block : blocks) {
      key.add(block.tree().cubicCost());
      key.add((double) block.tree().overlapEntries());
      key.add((double) block.factorNonzeros());
    }
    Double seconds = evaluations.get(key);
    if (seconds == null) {
      seconds = objective.applyAsDouble(blocks);
      evaluations.put(key, seconds);
    }
    return new Candidate(blocks, logPenalty, seconds);
  }
}
