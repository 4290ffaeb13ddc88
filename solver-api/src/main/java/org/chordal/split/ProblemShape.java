package org.chordal.split;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.chordal.internal.collect.DoubleList;
import org.chordal.internal.collect.Groups;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.text.Words;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.LowRankForm;
import org.chordal.model.Problem;
import org.chordal.model.internal.Triangle;
import org.chordal.pattern.SparsityPattern;
import org.chordal.split.internal.cost.CliquePatterns;
import org.chordal.split.internal.cost.SchurEstimate;
import org.chordal.split.internal.rewrite.Placement;
import org.chordal.transform.internal.Blocks;
import org.chordal.transform.internal.Embedding;
import org.chordal.transform.internal.lowrank.LowRankBlocks;
import org.chordal.tree.CliqueTree;
import org.jspecify.annotations.Nullable;

/**
 * What a split problem would look like to a solver, without building it.
 *
 * <p>The <em>unknowns</em> are those of an interior-point method's Schur complement: the scalar
 * variables, then the scalar rows if there are matrix variables, and one for each overlap entry. A
 * scalar row, and any cone that is not PSD, counts as a cone of order 1.
 */
public final class ProblemShape {
  private final int originalUnknowns;
  private final IntList orders = new IntList();
  private final DoubleList overlaps = new DoubleList();
  private final IntList firstUnknown = new IntList();
  private final IntList unknowns = new IntList();
  private final IntList termCounts = new IntList();
  // For each cone, the cone that it shares a separator with, or -1, and the entries that they
  // share.
  private final IntList parents = new IntList();
  private final DoubleList parentOverlaps = new DoubleList();

  private final DoubleList entries = new DoubleList();
  private long overlapUnknowns;

  /** By the number of their first cone. */
  private final NavigableMap<Integer, CliquePatterns> psdBlocks = new TreeMap<>();

  private final BitSet full = new BitSet();
  private final int[] firstCones;

  private final ProblemShape whole;

  /** The trees are by block number, and blocks without one stay whole. */
  ProblemShape(Problem problem, Map<Integer, CliqueTree> trees, @Nullable ProblemShape unsplit) {

    boolean rowsAreUnknowns = !problem.matrixVariables().isEmpty();
    originalUnknowns = problem.variableCount() + (rowsAreUnknowns ? problem.scalarRowCount() : 0);

    firstUnknown.add(0);
    for (Block block : problem.constraints()) {
      if (!block.cone().isPsd()) {
        addScalarCones(block);
      }
    }
    firstCones = new int[Blocks.count(problem)];
    for (int b = 0; b < firstCones.length; b++) {
      firstCones[b] = coneCount();
      Block block = Blocks.get(problem, b);
      if (block.cone().isPsd()) {
        addBlock(
            block,
            trees.containsKey(b) ? trees.get(b) : CliqueTree.complete(block.cone().order()),
            Blocks.isVariable(problem, b) ? problem.variableCount() : 0,
            Blocks.isVariable(problem, b));
      }
    }

    whole = unsplit != null ? unsplit : this;
  }

  private void addScalarCones(Block block) {
    boolean separable =
        block.cone().kind() == Cone.Kind.NONNEGATIVE || block.cone().kind() == Cone.Kind.ZERO;
    Groups terms =
        Groups.byKey(
            IntStream.range(0, block.termCount()).map(t -> separable ? block.row(t) : 0).toArray(),
            separable ? block.size() : 1);
    for (int row = 0; row < terms.count(); row++) {
      addCone(block, terms, row, 0, 1);
    }
  }

  /**
   * A cone with sums counts its own among its rows, which stands for the denser overlap variables
   * that they have.
   */
  private void addBlock(Block block, CliqueTree tree, int offset, boolean isVariable) {
    LowRankForm form = block.lowRank().orElse(null);
    if (form == null) {
      addCliques(block, tree, offset, isVariable, false);
    } else if (tree.cliqueCount() > 1) {
      addCliques(
          form.sparse(), LowRankBlocks.sumsAlong(form, tree).withSums(), offset, isVariable, true);
    } else {
      addCliques(form.sparse(), tree, offset, isVariable, true);
      countAsDense(form.weights(), offset, block.size());
    }
  }

  /** Gives the last cone a full matrix for each index of some weights. */
  private void countAsDense(Block weights, int offset, int order) {
    Map<Integer, Integer> counts = new TreeMap<>();
    while (unknowns.size() > firstUnknown.get(coneCount() - 1)) {
      counts.put(unknowns.removeLast(), termCounts.removeLast());
    }
    Blocks.indices(weights)
        .forEach(
            index ->
                counts.put(
                    offset + index, (int) Math.min(Integer.MAX_VALUE, Triangle.before(order))));
    counts.keySet().forEach(unknowns::add);
    counts.values().forEach(termCounts::add);
    firstUnknown.set(coneCount(), unknowns.size());
  }

  private void addCliques(
      Block block, CliqueTree tree, int offset, boolean isVariable, boolean isFull) {
    int first = coneCount();
    Embedding embedding = Embedding.of(block);
    Groups terms = Groups.byKey(Placement.of(block, tree), tree.cliqueCount());
    psdBlocks.put(first, new CliquePatterns(block, tree, terms));
    full.set(first, first + tree.cliqueCount(), isFull);
    for (int k = 0; k < tree.cliqueCount(); k++) {
      addCone(block, terms, k, offset, embedding.rows(tree.cliqueSize(k)));
      entries.set(first + k, isVariable ? embedding.dimension(tree.cliqueSize(k)) : 0);
    }
    for (int k = 0; k < tree.cliqueCount(); k++) {
      if (tree.parent(k) >= 0) {
        long shared = embedding.dimension(tree.separatorSize(k));
        parents.set(first + k, first + tree.parent(k));
        parentOverlaps.set(first + k, shared);
        overlaps.set(first + k, overlaps.get(first + k) + shared);
        overlaps.set(first + tree.parent(k), overlaps.get(first + tree.parent(k)) + shared);
        overlapUnknowns += shared;
      }
    }
  }

  private void addCone(Block block, Groups terms, int group, int offset, int order) {
    int latest = Block.CONSTANT;
    for (int p = terms.start[group]; p < terms.start[group + 1]; p++) {
      int index = block.index(terms.items[p]);
      if (index != latest) {
        latest = index;
        unknowns.add(offset + index);
        termCounts.add(0);
      }
      if (index != Block.CONSTANT) {
        termCounts.set(termCounts.size() - 1, termCounts.get(termCounts.size() - 1) + 1);
      }
    }
    firstUnknown.add(unknowns.size());
    orders.add(order);
    overlaps.add(0);
    parents.add(-1);
    parentOverlaps.add(0);
    entries.add(0);
  }

  private int[] slice(IntList list, int cone) {
    int first = firstUnknown.get(Objects.checkIndex(cone, coneCount()));
    int[] slice = new int[firstUnknown.get(cone + 1) - first];
    Arrays.setAll(slice, i -> list.get(first + i));
    return slice;
  }

  /** The number of the first cone that a PSD block becomes. */
  int firstCone(int block) {
    return firstCones[block];
  }

  /** The shape of a problem as it stands. */
  public static ProblemShape of(Problem problem) {
    return new ProblemShape(problem, Map.of(), null);
  }

  /** The shape of the same problem with nothing split. */
  public ProblemShape whole() {
    return whole;
  }

  /** The number of unknowns, overlaps included. */
  public long unknownCount() {
    return originalUnknowns + overlapUnknowns;
  }

  /** The number of cones. */
  public int coneCount() {
    return orders.size();
  }

  /** The order of a cone. */
  public int order(int cone) {
    return orders.get(Objects.checkIndex(cone, coneCount()));
  }

  /** Where a cone has nonzeros, those of its overlaps included. Each call builds it anew. */
  public SparsityPattern pattern(int cone) {
    if (isFull(cone)) {
      return CliqueTree.complete(order(cone)).pattern();
    }
    Map.Entry<Integer, CliquePatterns> block = psdBlocks.floorEntry(cone);
    return block == null || order(cone) == 1
        ? SparsityPattern.builder(order(cone)).build()
        : block.getValue().of(cone - block.getKey());
  }

  /**
   * Whether low-rank terms fill a cone, whose {@link #pattern} is then complete and need not be
   * built.
   */
  public boolean isFull(int cone) {
    return full.get(cone);
  }

  /** The original's unknowns that have nonzeros in a cone, ascending. */
  public int[] unknowns(int cone) {
    return slice(unknowns, cone);
  }

  /** How many nonzeros each of {@link #unknowns} has in the cone's upper triangle. */
  public int[] termCounts(int cone) {
    return slice(termCounts, cone);
  }

  /** The number of overlap unknowns in a cone. Each is one entry here, and one in another cone. */
  public long overlapCount(int cone) {
    return (long) overlaps.get(Objects.checkIndex(cone, coneCount()));
  }

  /**
   * The number of real entries of a cone that is, or is a clique block of, a matrix variable; else
   * 0.
   */
  public long entryCount(int cone) {
    return (long) entries.get(Objects.checkIndex(cone, coneCount()));
  }

  /** The part of {@link #overlapCount} that a cone shares with its parent in the clique tree. */
  public long parentOverlapCount(int cone) {
    return (long) parentOverlaps.get(Objects.checkIndex(cone, coneCount()));
  }

  /**
   * The size of a sparse Cholesky factor.
   *
   * @param flops the work of computing it
   * @param entries its nonzeros
   */
  public record Factor(double flops, double entries) {}

  /**
   * Estimates the factor of the Schur complement along the clique trees.
   *
   * @param longestRow a cone with more unknowns than this, and more than four for each of its
   *     entries, is taken to add rows to the complement, not to fill it
   */
  public Factor sparseSchur(int longestRow) {
    return new SchurEstimate(this, originalUnknowns, parents::get, longestRow).factor();
  }

  @Override
  public String toString() {
    return Words.count(coneCount(), "cone") + " and " + Words.count(unknownCount(), "unknown");
  }
}
