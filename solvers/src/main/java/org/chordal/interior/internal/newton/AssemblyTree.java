package org.chordal.interior.internal.newton;

import java.util.Arrays;
import java.util.BitSet;
import org.chordal.barrier.internal.Amalgamation;
import org.chordal.internal.collect.Groups;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.concurrent.TreeSchedule;
import org.chordal.tree.CliqueTree;

/**
 * The fronts of a multifrontal factorisation (Duff and Reid, 1983): the cliques of the Newton
 * system's own graph, amalgamated with their parents and their siblings where that saves work.
 */
public final class AssemblyTree {
  /** A solve reads so many entries in a few times what a thread takes to wake. */
  private static final double ENTRIES_PER_TASK = 4e5;

  final int count;

  /** The unknowns of each front in order of elimination, its pivots first. */
  final int[][] unknowns;

  final int[] pivotCounts;
  final Groups children;
  final TreeSchedule schedule;

  /** The front in which each unknown is a pivot. Fronts come before their parents. */
  final int[] frontOf;

  /**
   * The unknowns with a zero diagonal that come before one of their neighbours. Their pivots may be
   * zero though the system is regular.
   */
  final BitSet premature = new BitSet();

  public AssemblyTree(NewtonPattern system) {
    NewtonGraph graph = new NewtonGraph(system, new BitSet());
    CliqueTree cliques =
        Amalgamation.of(
            centred(graph.fronts(graph.fillReducingOrder()), graph),
            graph::sizeOf,
            NewtonGraph::cost);
    int[] frontOfClique = joinLeaves(cliques, graph);
    count = Arrays.stream(frontOfClique).max().orElse(-1) + 1;
    frontOf = Arrays.stream(graph.vertexOf).map(v -> frontOfClique[cliques.owner(v)]).toArray();
    unknowns = new int[count][];
    pivotCounts = new int[count];
    int[] parents = new int[count];
    int[] safeOrder = safeOrder(system, graph, cliques.eliminationOrder());
    Groups pivots = Groups.byKey(IntArrays.pick(frontOf, safeOrder), count);
    int[] order = IntArrays.pick(safeOrder, pivots.items);
    int[] stepOf = IntArrays.inverse(order, order.length);
    Groups parts = Groups.byKey(frontOfClique, count);
    for (int k = 0; k < count; k++) {
      Interruption.check(k);
      int parent = cliques.parent(parts.items[parts.start[k]]);
      parents[k] = parent < 0 ? -1 : frontOfClique[parent];
      pivotCounts[k] = pivots.size(k);
      int[] separator = separatorSteps(cliques, parts.get(k), graph.members, stepOf);
      unknowns[k] =
          Arrays.copyOfRange(order, pivots.start[k], pivots.start[k + 1] + separator.length);
      for (int i = 0; i < separator.length; i++) {
        unknowns[k][pivotCounts[k] + i] = order[separator[i]];
      }
    }
    markPremature(system, stepOf);
    children = Groups.byKey(parents, count);
    schedule = new TreeSchedule(parents, k -> Math.pow(unknowns[k].length, 2), ENTRIES_PER_TASK);
  }

  /**
   * The same tree, rooted where no branch has more than half of the work. That adds no fill, and
   * lets a chain be worked from both ends.
   */
  private static CliqueTree centred(CliqueTree tree, NewtonGraph graph) {
    double[] below = graph.costs(tree);
    double total = Arrays.stream(below).sum();
    for (int k = 0; k < below.length; k++) {
      if (below[k] > total / 2) {
        return tree.rootedAt(k);
      }
      if (tree.parent(k) >= 0) {
        below[tree.parent(k)] += below[k];
      }
    }
    return tree;
  }

  private void markPremature(NewtonPattern system, int[] stepOf) {
    for (NewtonPattern.SparseRow equation : system.sparseRows) {
      int row = equation.row();
      for (int i = 0; system.equations.get(row) && i < equation.columns().length; i++) {
        int variable = equation.columns()[i];
        boolean isEarlier = stepOf[variable] < stepOf[row];
        if (!isEarlier || !system.curved.get(variable)) {
          premature.set(isEarlier ? variable : row);
        }
      }
    }
  }

  /** Within one front any order has the same fill, so there the unknowns go by their rank. */
  private static int[] safeOrder(NewtonPattern system, NewtonGraph graph, int[] order) {
    int[] stepOf = IntArrays.inverse(order, order.length);
    int[] keys = new int[system.unknownCount()];
    Arrays.setAll(keys, u -> system.rankOf(u) * order.length + stepOf[graph.vertexOf[u]]);
    return Groups.byKey(keys, NewtonPattern.RANKS * order.length).items;
  }

  /** The steps of the unknowns in the separators of some cliques, ascending and each once. */
  private static int[] separatorSteps(
      CliqueTree tree, int[] cliques, Groups members, int[] stepOf) {
    IntList listed = new IntList();
    for (int clique : cliques) {
      for (int vertex : tree.separator(clique)) {
        for (int p = members.start[vertex]; p < members.start[vertex + 1]; p++) {
          listed.add(stepOf[members.items[p]]);
        }
      }
    }
    int[] steps = listed.toArray();
    Arrays.sort(steps);
    int distinct = 0;
    for (int step : steps) {
      if (distinct == 0 || step != steps[distinct - 1]) {
        steps[distinct++] = step;
      }
    }
    return Arrays.copyOf(steps, distinct);
  }

  /**
   * The front of each clique. Leaves that follow each other under one parent share a front while
   * that is cheaper, as it is for many variables that meet the same few rows.
   */
  private static int[] joinLeaves(CliqueTree tree, NewtonGraph graph) {
    int count = tree.cliqueCount();
    int[] parents = tree.parents();
    Groups siblings = Groups.byKey(Arrays.stream(parents).map(p -> p + 1).toArray(), count + 1);
    int[] leaderOf = IntArrays.identity(count);
    int[] heldBy = IntArrays.filled(tree.order(), -1);
    int leader = -1;
    double pivots = 0;
    double separator = 0;
    for (int k : siblings.items) {
      if (siblings.size(k + 1) > 0) {
        continue;
      }
      Interruption.check(k);
      double ownPivots = 0;
      double ownSeparator = 0;
      double gained = 0;
      for (int vertex : tree.newVertices(k)) {
        ownPivots += graph.sizeOf(vertex);
      }
      int[] own = tree.separator(k);
      for (int vertex : own) {
        ownSeparator += graph.sizeOf(vertex);
        gained += heldBy[vertex] == leader ? 0 : graph.sizeOf(vertex);
      }
      boolean joins =
          leader >= 0
              && parents[k] == parents[leader]
              && NewtonGraph.cost(pivots + ownPivots, separator + gained)
                  < NewtonGraph.cost(pivots, separator) + NewtonGraph.cost(ownPivots, ownSeparator);
      leader = joins ? leader : k;
      pivots = ownPivots + (joins ? pivots : 0);
      separator = joins ? separator + gained : ownSeparator;
      leaderOf[k] = leader;
      for (int vertex : own) {
        heldBy[vertex] = leader;
      }
    }
    for (int k = 0, next = 0; k < count; k++) {
      leaderOf[k] = leaderOf[k] == k ? next++ : leaderOf[leaderOf[k]];
    }
    return leaderOf;
  }

  /** The flops of one factorisation. */
  public double flops() {
    double flops = 0;
    for (int k = 0; k < count; k++) {
      double separator = unknowns[k].length - pivotCounts[k];
      flops += (Math.pow(unknowns[k].length, 3) - Math.pow(separator, 3)) / 3;
    }
    return flops;
  }

  /** The doubles that the factor, the updates and the fronts of two threads hold at most. */
  public double storage() {
    double held = 0;
    double largest = 0;
    for (int k = 0; k < count; k++) {
      double order = unknowns[k].length;
      double separator = order - pivotCounts[k];
      held += pivotCounts[k] * order + separator * (separator + 1) / 2;
      largest = Math.max(largest, separator > 0 ? order * order : 0);
    }
    return held + 2 * largest;
  }
}
