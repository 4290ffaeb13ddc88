package org.chordal.cli.command;

import java.io.PrintWriter;
import java.util.List;
import org.chordal.decomposition.Decomposer;
import org.chordal.decomposition.Effort;
import org.chordal.interior.InteriorPointSolver;
import org.chordal.internal.concurrent.Parallel;
import org.chordal.merge.MergeStrategy;
import org.chordal.model.Problem;
import org.chordal.ordering.Ordering;
import org.chordal.split.ConeSplitter;
import org.chordal.split.CostModel;
import org.chordal.split.Planner;
import org.chordal.split.Split;
import org.chordal.split.SplitOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how to split. */
final class SplitFlags {

  static final List<MergeStrategy> MERGES =
      List.of(MergeStrategy.none(), MergeStrategy.cliqueGraph(), MergeStrategy.cliqueTree());
  static final List<CostModel> TARGETS =
      List.of(
          CostModel.firstOrder(),
          CostModel.interiorPoint(),
          CostModel.csdp(),
          CostModel.sdpa(),
          CostModel.dsdp(),
          CostModel.scs(),
          CostModel.clarabel(),
          InteriorPointSolver.defaults().costModel());
  private static final double HARMFUL = 0.95;
  private static final String AUTO = "auto";

  @Option(
      names = "--ordering",
      paramLabel = "NAME",
      description =
          "auto (default), amd, min-degree, sketched-min-degree, min-fill, nested-dissection, mcs or natural.")
  private String ordering = AUTO;

  @Option(
      names = "--merge",
      paramLabel = "NAME",
      description = "auto (default), none, clique-graph or clique-tree.")
  private String merge = AUTO;

  @Option(
      names = "--target",
      paramLabel = "NAME",
      description =
          "The solver to split for: first-order, interior-point, csdp, sdpa, dsdp, scs, clarabel or embedded (default: interior-point; for 'solve', its solver).")
  private @Nullable String target;

  @Option(
      names = "--effort",
      paramLabel = "LEVEL",
      description = "How hard 'auto' searches: fast, normal (default) or thorough.")
  private Effort effort = Effort.NORMAL;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many threads to use (default: one for each processor).")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of all random choices (default: 0).")
  private long seed;

  @Option(
      names = "--splitter",
      paramLabel = "NAME",
      description = "chordal (default), or a plugin's splitter, which then makes its own choices.")
  private String splitter = "chordal";

  @Mixin private final Plugins plugins = new Plugins();

  int threads() {
    Parallel.requireThreads(threads);
    return threads;
  }

  boolean namesSplit() {
    return !merge.equals(AUTO) || !splitter.equals("chordal");
  }

  /** The model that --target names, or else the given one. */
  CostModel target(CostModel otherwise) {
    return target == null
        ? otherwise
        : plugins.named("--target", target, CostModel.class, TARGETS, CostModel::name);
  }

  private ConeSplitter splitter(CostModel defaultTarget) {
    ConeSplitter chordal =
        ConeSplitter.chordal(
            SplitOptions.defaults()
                .withColdStart()
                .withDecomposer(decomposer())
                .withTarget(target(defaultTarget)));
    return plugins.named(
        "--splitter", splitter, ConeSplitter.class, List.of(chordal), ConeSplitter::name);
  }

  Split split(Problem problem, CostModel defaultTarget, PrintWriter err) {
    return warnIfHarmful(splitter(defaultTarget).split(problem), defaultTarget, err);
  }

  /** The same after the steps that a flag allows. */
  Split split(Problem problem, PresolveFlag presolve, CostModel defaultTarget, PrintWriter err) {
    Planner planner = presolve.planner(target(defaultTarget)).withSplitter(splitter(defaultTarget));
    return warnIfHarmful(planner.plan(problem), defaultTarget, err);
  }

  /** Warns if a named strategy is expected to do harm. */
  private Split warnIfHarmful(Split split, CostModel defaultTarget, PrintWriter err) {
    CostModel model = target(defaultTarget);
    if (!merge.equals(AUTO) && split.predict(model).speedUp() < HARMFUL) {
      err.println(
          "chordal: warning: --merge %s with %s than the original; --merge auto avoids that"
              .formatted(merge, split.predict(model)));
    }
    return split;
  }

  /** The decomposer with neither ordering nor merge named. */
  Decomposer searcher() {
    return Decomposer.defaults()
        .withEffort(effort)
        .withThreads(threads)
        .withSeed(seed)
        .withListener(ProgressBar.ifOnTerminal());
  }

  private Decomposer decomposer() {
    List<Ordering> orderings =
        List.of(
            Ordering.amd(),
            Ordering.minimumDegree(),
            Ordering.sketchedMinimumDegree(0.05, seed),
            Ordering.minimumFill(seed),
            Ordering.nestedDissection(seed),
            Ordering.maximumCardinality(),
            Ordering.natural());
    Decomposer decomposer = searcher();
    if (!ordering.equals(AUTO)) {
      decomposer =
          decomposer.withOrdering(
              plugins.named("--ordering", ordering, Ordering.class, orderings, Ordering::name));
    }
    if (!merge.equals(AUTO)) {
      decomposer =
          decomposer.withMerge(
              plugins.named("--merge", merge, MergeStrategy.class, MERGES, MergeStrategy::name));
    }
    return decomposer;
  }
}
