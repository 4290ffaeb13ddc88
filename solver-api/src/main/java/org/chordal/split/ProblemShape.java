package org.chordal.split;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.chordal.internal.collect.DoubleList;
import org.chordal.internal.collect.Groups;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.text.Words;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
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
  private final DoubleList links = new DoubleList();
  private final ProblemShape whole;

  private long overlapUnknowns;

  /** Blocks without a tree stay whole. */
  ProblemShape(Problem problem, Map<BlockId, CliqueTree> trees, @Nullable ProblemShape unsplit) {
    boolean rowsAreUnknowns = !problem.matrixVariables().isEmpty();
    originalUnknowns = problem.variableCount() + (rowsAreUnknowns ? problem.scalarRowCount() : 0);
    whole = unsplit != null ? unsplit : this;
    firstUnknown.add(0);
    for (Block block : problem.constraints()) {
      if (!block.cone().isPsd()) {
        addScalarCones(block);
      }
    }
    for (BlockId id : BlockId.psdBlocks(problem)) {
      Block block = id.in(problem);
      addCliques(
          block,
          trees.containsKey(id) ? trees.get(id) : CliqueTree.complete(block.cone().order()),
          id.isVariable() ? problem.variableCount() : 0);
    }
  }

  /** The shape of a problem as it stands. */
  public static ProblemShape of(Problem problem) {
    return new ProblemShape(problem, Map.of(), null);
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

  private void addCliques(Block block, CliqueTree tree, int offset) {
    int first = coneCount();
    Embedding embedding = Embedding.of(block);
    Groups terms = Groups.byKey(Placement.of(block, tree), tree.cliqueCount());
    for (int k = 0; k < tree.cliqueCount(); k++) {
      addCone(block, terms, k, offset, embedding.rows(tree.cliqueSize(k)));
    }
    for (int k = 0; k < tree.cliqueCount(); k++) {
      if (tree.parent(k) >= 0) {
        long shared = embedding.dimension(tree.separatorSize(k));
        parents.set(first + k, first + tree.parent(k));
        links.set(first + k, shared);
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
    links.add(0);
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
   * The size of a sparse Cholesky factor.
   *
   * @param flops the work of computing it
   * @param entries its nonzeros
   */
  public record Factor(double flops, double entries) {}

  /**
   * Estimates the factor of the Schur complement along the clique trees.
   *
   * @param longestRow scalar rows with more unknowns are taken to border the complement, not to
   *     fill it
   */
  public Factor sparseSchur(int longestRow) {
    return new SchurEstimate(this, longestRow).factor();
  }

  int originalUnknownCount() {
    return originalUnknowns;
  }

  int parent(int cone) {
    return parents.get(cone);
  }

  double linksToParent(int cone) {
    return links.get(cone);
  }

  private int[] slice(IntList list, int cone) {
    int first = firstUnknown.get(Objects.checkIndex(cone, coneCount()));
    int[] slice = new int[firstUnknown.get(cone + 1) - first];
    Arrays.setAll(slice, i -> list.get(first + i));
    return slice;
  }

  @Override
  public String toString() {
    return Words.count(coneCount(), "cone") + " and " + Words.count(unknownCount(), "unknown");
  }
}
