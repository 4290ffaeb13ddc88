package org.chordal.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chordal.decomposition.Decomposition;
import org.chordal.internal.Words;
import org.chordal.merge.MergeStrategy;
import org.chordal.model.Block;
import org.chordal.tree.CliqueTree;
import org.jspecify.annotations.Nullable;

/** The cliques chosen for one PSD block. With a single clique, the block is left whole. */
public final class BlockPlan {
  private static final MergeStrategy WHOLE =
      new MergeStrategy() {
        @Override
        public CliqueTree merge(CliqueTree tree) {
          return CliqueTree.complete(tree.order());
        }

        @Override
        public String name() {
          return "all";
        }
      };

  private final BlockId id;
  private final Decomposition decomposition;
  private final String reason;
  private final double @Nullable [] scaling;

  private BlockPlan(
      BlockId id, Decomposition decomposition, String reason, double @Nullable [] scaling) {
    this.id = id;
    this.decomposition = decomposition;
    this.reason = reason;
    this.scaling = scaling;
  }

  /** Splits a block along the cliques of a decomposition. */
  public static BlockPlan of(BlockId id, Decomposition decomposition) {
    return new BlockPlan(
        id,
        decomposition,
        isDense(decomposition)
            ? "its pattern is dense, or fills in completely"
            : "its cliques overlap so much that they merge into one",
        null);
  }

  private static boolean isDense(Decomposition decomposition) {
    long order = decomposition.tree().order();
    return decomposition.factorNonzeros() == order * (order + 1) / 2;
  }

  /** Splits a block along the caller's own cliques. */
  public static BlockPlan of(BlockId id, CliqueTree tree) {
    return of(id, Decomposition.of(tree));
  }

  /**
   * Divides row and column i of the block by {@code divisors[i]} before splitting. Without this
   * call, a sparse block is scaled if the sizes of its rows spread widely.
   */
  public BlockPlan withScaling(double... divisors) {
    if (divisors.length != tree().order()
        || !Arrays.stream(divisors).allMatch(d -> d > 0 && Double.isFinite(d))) {
      throw new IllegalArgumentException(
          "the scaling of " + id + " needs " + tree().order() + " positive numbers");
    }
    return new BlockPlan(id, decomposition, reason, divisors.clone());
  }

  BlockPlan leftWhole(String why) {
    return new BlockPlan(
        id, decomposition.merged(WHOLE), isDense(decomposition) ? reason : why, scaling);
  }

  /** Chooses a scaling, unless there is one. */
  BlockPlan scaledFor(Block block) {
    return scaling != null || isDense(decomposition)
        ? this
        : RowScaling.of(block).map(this::withScaling).orElse(this);
  }

  /** The block's place in the original problem. */
  public BlockId id() {
    return id;
  }

  /** The cliques, and how they were found. */
  public Decomposition decomposition() {
    return decomposition;
  }

  /** The cliques. */
  public CliqueTree tree() {
    return decomposition.tree();
  }

  /** Whether the block becomes more than one cone. */
  public boolean isSplit() {
    return tree().cliqueCount() > 1;
  }

  /** Whether the block is passed on untouched: neither split nor scaled. */
  public boolean isUntouched() {
    return !isSplit() && scaling == null;
  }

  /** The divisors of the rows and columns, if there are any. */
  public Optional<double[]> scaling() {
    return Optional.ofNullable(scaling).map(double[]::clone);
  }

  /** What the block was and what it became, or why it was left alone. */
  @Override
  public String toString() {
    CliqueTree tree = tree();
    String was = String.format(Locale.ROOT, "%s, PSD of order %,d", id, tree.order());
    if (!isSplit()) {
      return was + ": left whole, since " + reason + (scaling == null ? "" : " (rows scaled)");
    }
    long singles =
        IntStream.range(0, tree.cliqueCount()).filter(k -> tree.cliqueSize(k) == 1).count();
    List<String> parts = new ArrayList<>();
    if (singles < tree.cliqueCount()) {
      parts.add(
          Words.count(tree.cliqueCount() - singles, "PSD cone")
              + " of order up to "
              + tree.largestClique());
    }
    if (singles > 0) {
      parts.add(Words.count(singles, "nonnegative scalar"));
    }
    parts.add(
        Words.count(
            tree.overlapEntries(), id.isVariable() ? "overlap equation" : "overlap variable"));
    return was
        + " -> "
        + String.join(", ", parts)
        + " (ordering "
        + decomposition.orderingName()
        + ", merge "
        + decomposition.mergeName()
        + (scaling == null ? ")" : ", rows scaled)");
  }
}
