package org.chordal.tree;

import java.util.Arrays;
import org.chordal.internal.collect.Groups;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.text.Words;
import org.ejml.data.DMatrixSparseCSC;

/**
 * The fewest consecutive groups of a Cholesky factor's columns such that each group's graph is
 * transitively closed. Each group then inverts without fill, and a triangular solve becomes one
 * sparse product for each group.
 */
public final class PartitionedInverse {
  private final CliqueTree pattern;
  private final Groups groups;

  private PartitionedInverse(CliqueTree pattern, Groups groups) {
    this.pattern = pattern;
    this.groups = groups;
  }

  /**
   * The minimum over the topological orders of a factor, which keep its values (Pothen and
   * Alvarado, 1992). A column may share a group with a child only if the child's column is its own
   * plus one entry, so one O(n) pass over the elimination tree decides.
   */
  public static PartitionedInverse overTopologicalOrders(SymbolicCholesky factor) {
    int[] order = factor.eliminationOrder();
    int[] groupOf = new int[order.length];
    for (int vertex : order) {
      int parent = factor.parent(vertex);
      if (parent >= 0) {
        groupOf[parent] =
            Math.max(
                groupOf[parent],
                groupOf[vertex]
                    + (factor.columnCount(vertex) > factor.columnCount(parent) ? 0 : 1));
      }
    }
    Groups steps =
        Groups.byKey(IntArrays.pick(groupOf, order), Arrays.stream(groupOf).max().orElse(-1) + 1);
    return new PartitionedInverse(
        factor.cliqueTree(), new Groups(steps.start, IntArrays.pick(order, steps.items)));
  }

  /**
   * The minimum over all perfect elimination orders (Peyton, Pothen and Yuan, 1995), in time near
   * the sum of the clique sizes. Each group is the largest possible: it takes every simplicial
   * vertex, and then each vertex whose cliques have all shrunk to the same set.
   */
  public static PartitionedInverse overPerfectOrders(CliqueTree tree) {
    ShrinkingTree rest = new ShrinkingTree(tree);
    IntList start = new IntList();
    start.add(0);
    for (int[] round = rest.withSimplicial(IntArrays.identity(tree.cliqueCount()));
        round.length > 0;
        round = rest.withSimplicial(round)) {
      Interruption.check();
      Arrays.stream(round).forEach(clique -> shrink(rest, rest.survivor(clique)));
      start.add(rest.order().size());
      rest.restoreMaximality(round);
    }
    return new PartitionedInverse(tree, new Groups(start.toArray(), rest.order().toArray()));
  }

  private static void shrink(ShrinkingTree rest, int first) {
    int clique = first;
    while (true) {
      while (rest.hasSimplicial(clique)) {
        rest.eliminateOne(clique);
      }
      int twin = rest.container(clique);
      if (twin < 0 || rest.size(twin) > rest.size(clique)) {
        return;
      }
      rest.absorb(twin, clique);
      clique = twin;
    }
  }

  /** The elimination order, group after group. */
  public int[] order() {
    return groups.items.clone();
  }

  /** The number of groups. */
  public int groupCount() {
    return groups.count();
  }

  /** The columns of one group, in order. */
  public int[] group(int group) {
    return groups.get(group);
  }

  /**
   * Inverts each group of a factor in place.
   *
   * @param lower a factor in the caller's numbering: column v has entries at v and at neighbours
   *     later in {@link #order()}
   */
  public InverseFactors invert(DMatrixSparseCSC lower) {
    return new InverseFactors(pattern, groups, lower);
  }

  @Override
  public String toString() {
    return Words.count(groups.items.length, "column") + " in " + Words.count(groupCount(), "group");
  }
}
