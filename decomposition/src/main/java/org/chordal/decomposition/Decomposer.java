package org.chordal.decomposition;

import java.util.Optional;
import java.util.function.Consumer;
import org.chordal.internal.concurrent.Parallel;
import org.chordal.merge.CliqueCost;
import org.chordal.merge.MergeStrategy;
import org.chordal.ordering.Ordering;
import org.chordal.pattern.SparsityPattern;
import org.chordal.progress.ProgressListener;
import org.chordal.tree.SymbolicCholesky;
import org.jspecify.annotations.Nullable;

/**
 * The immutable settings of the pipeline: ordering, symbolic factorisation, clique tree, merging. A
 * stage that is not named is searched for, to make the cost least. The same pattern and settings
 * give the same cliques on any number of threads.
 */
public final class Decomposer {
  private static final int SMALLEST_PARALLEL_ORDER = 200;

  private @Nullable Ordering ordering;
  private @Nullable MergeStrategy merge;
  private @Nullable CliqueCost cost;
  private Effort effort = Effort.NORMAL;
  private int threads = Runtime.getRuntime().availableProcessors();
  private long seed;
  private ProgressListener listener = ProgressListener.silent();

  private Decomposer() {}

  /** Searches under the cubic cost, with normal effort. A chordal pattern gets no fill. */
  public static Decomposer defaults() {
    return new Decomposer();
  }

  private Decomposer with(Consumer<Decomposer> change) {
    Decomposer copy = new Decomposer();
    copy.ordering = ordering;
    copy.merge = merge;
    copy.cost = cost;
    copy.effort = effort;
    copy.threads = threads;
    copy.seed = seed;
    copy.listener = listener;
    change.accept(copy);
    return copy;
  }

  /** Uses this ordering on every pattern. */
  public Decomposer withOrdering(Ordering ordering) {
    return with(copy -> copy.ordering = ordering);
  }

  /**
   * Uses this merge strategy. A search for the ordering may call it from several threads at once.
   */
  public Decomposer withMerge(MergeStrategy merge) {
    return with(copy -> copy.merge = merge);
  }

  /**
   * Sets what the search minimises. Normal effort spends up to about 0.4 microseconds on each unit
   * of it.
   */
  public Decomposer withCost(CliqueCost cost) {
    return with(copy -> copy.cost = cost);
  }

  /** Sets how hard the search tries. */
  public Decomposer withEffort(Effort effort) {
    return with(copy -> copy.effort = effort);
  }

  /** Sets the number of threads, which by default is that of the processors. */
  public Decomposer withThreads(int threads) {
    Parallel.requireThreads(threads);
    return with(copy -> copy.threads = threads);
  }

  /** Sets the seed of the search's random choices, which by default is 0. */
  public Decomposer withSeed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /** Reports the search's progress. */
  public Decomposer withListener(ProgressListener listener) {
    return with(copy -> copy.listener = listener);
  }

  /** The ordering, if one was named. */
  public Optional<Ordering> ordering() {
    return Optional.ofNullable(ordering);
  }

  /** The merge strategy, if one was named. */
  public Optional<MergeStrategy> merge() {
    return Optional.ofNullable(merge);
  }

  /** What the search minimises, if that was set. */
  public Optional<CliqueCost> cost() {
    return Optional.ofNullable(cost);
  }

  /** The number of threads. */
  public int threads() {
    return threads;
  }

  /** How hard the search tries. */
  public Effort effort() {
    return effort;
  }

  /**
   * Finds the merged cliques of a pattern.
   *
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public Decomposition decompose(SparsityPattern pattern) {
    Merging merging = new Merging(merge, cost().orElseGet(CliqueCost::cubic));
    Ordering named = ordering;
    return Parallel.with(
        pattern.order() < SMALLEST_PARALLEL_ORDER ? 1 : threads,
        () ->
            named == null
                ? new Search(merging, effort, seed, listener).run(pattern)
                : merging.apply(SymbolicCholesky.of(pattern, named.order(pattern)), named.name()));
  }
}
