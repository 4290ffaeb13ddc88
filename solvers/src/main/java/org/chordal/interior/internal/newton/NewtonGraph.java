package org.chordal.interior.internal.newton;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.chordal.internal.collect.Groups;
import org.chordal.internal.collect.Hashing;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.ordering.Chordality;
import org.chordal.ordering.Ordering;
import org.chordal.pattern.SparsityPattern;
import org.chordal.tree.CliqueTree;
import org.chordal.tree.SymbolicCholesky;

/**
 * The graph of a Newton system, on which the work of an elimination order is counted. Its vertices
 * are supervariables: unknowns that lie in the same elements and rows, such as the overlaps of one
 * separator.
 *
 * <p>An element is a clique, unless it is <em>kept</em>. Then its rows are one more vertex, which
 * is joined to its variables. Those vertices come last, in the order of the elements.
 */
final class NewtonGraph {
  // What takes as long as a flop of a matrix product: an entry of the factor is read by every
  // solve, and one of a front is allocated, and added to its parent.
  private static final double FLOPS_PER_FACTOR_ENTRY = 100;
  private static final double FLOPS_PER_FRONT_ENTRY = 30;
  private static final double FLOPS_PER_FRONT = 5000;

  final int[] vertexOf;
  final Groups members;
  final SparsityPattern edges;
  private final NewtonPattern system;
  private final int[] keptElements;

  NewtonGraph(NewtonPattern system, BitSet kept) {
    this.system = system;
    keptElements = kept.stream().toArray();
    vertexOf = supervariables(kept);
    members = Groups.byKey(vertexOf, Arrays.stream(vertexOf).max().orElse(-1) + 1);
    SparsityPattern.Builder graph = SparsityPattern.builder(members.count() + keptElements.length);
    addCliques(kept, graph);
    system.sparseRows.forEach(row -> addStar(vertexOf[row.row()], row.columns(), graph));
    for (int k = 0; k < keptElements.length; k++) {
      addStar(members.count() + k, system.elements.get(keptElements[k]).unknowns(), graph);
    }
    edges = graph.build();
  }

  /** A collision of hashes would only add fill, since the edges are those of the vertices. */
  private int[] supervariables(BitSet kept) {
    long[] hashes = new long[system.unknownCount()];
    BitSet inClique = new BitSet();
    int part = 0;
    for (Element element : system.elements) {
      int[] unknowns = element.unknowns();
      for (int i = 0; i < unknowns.length && unknowns.length > 1; i++) {
        hashes[unknowns[i]] += Hashing.mix(part + 1);
        inClique.set(unknowns[i], inClique.get(unknowns[i]) || !kept.get(part));
      }
      part++;
    }
    for (NewtonPattern.SparseRow row : system.sparseRows) {
      long hash = Hashing.mix(++part);
      for (int column : row.columns()) {
        hashes[column] += hash;
      }
    }
    Map<Long, Integer> known = new HashMap<>();
    int[] vertices = new int[hashes.length];
    for (int unknown = 0, count = 0; unknown < vertices.length; unknown++) {
      Interruption.check(unknown);
      Integer twin = inClique.get(unknown) ? known.putIfAbsent(hashes[unknown], count) : null;
      vertices[unknown] = twin == null ? count++ : twin;
    }
    return vertices;
  }

  private void addStar(int centre, int[] unknowns, SparsityPattern.Builder graph) {
    Interruption.check(centre);
    for (int unknown : unknowns) {
      graph.add(centre, vertexOf[unknown]);
    }
  }

  /** Each edge is listed once, however many cliques hold it. */
  private void addCliques(BitSet kept, SparsityPattern.Builder graph) {
    IntList listed = new IntList();
    IntList cliqueStarts = new IntList();
    IntList cliqueEnds = new IntList();
    int[] seen = IntArrays.filled(members.count(), -1);
    for (int e = kept.nextClearBit(0); e < system.elements.size(); e = kept.nextClearBit(e + 1)) {
      int start = listed.size();
      for (int unknown : system.elements.get(e).unknowns()) {
        if (seen[vertexOf[unknown]] != e) {
          seen[vertexOf[unknown]] = e;
          listed.add(vertexOf[unknown]);
        }
      }
      while (cliqueStarts.size() < listed.size()) {
        cliqueStarts.add(start);
        cliqueEnds.add(listed.size());
      }
    }
    int[] vertices = listed.toArray();
    Groups places = Groups.byKey(vertices, members.count());
    Arrays.fill(seen, -1);
    for (int p = 0; p < vertices.length; p++) {
      Interruption.check(p);
      int place = places.items[p];
      int vertex = vertices[place];
      for (int q = cliqueStarts.get(place), end = cliqueEnds.get(place); q < end; q++) {
        if (seen[vertices[q]] != vertex && vertices[q] < vertex) {
          seen[vertices[q]] = vertex;
          graph.add(vertex, vertices[q]);
        }
      }
    }
  }

  /** The unknowns of a vertex. A kept row has two: its slack and its multiplier. */
  int sizeOf(int vertex) {
    return vertex < members.count()
        ? members.size(vertex)
        : 2 * (int) system.elements.get(keptElements[vertex - members.count()]).rowCount();
  }

  /** Without fill if the graph is chordal, and else by approximate minimum degree. */
  int[] fillReducingOrder() {
    int[] sizes = IntStream.range(0, edges.order()).map(this::sizeOf).toArray();
    return Chordality.of(edges)
        .perfectEliminationOrder()
        .orElseGet(() -> Ordering.amd(sizes).order(edges));
  }

  CliqueTree fronts(int[] order) {
    return SymbolicCholesky.of(edges, order).cliqueTree();
  }

  /** The flops of each front. */
  double[] costs(CliqueTree fronts) {
    double[] pivots = new double[fronts.cliqueCount()];
    for (int vertex = 0; vertex < fronts.order(); vertex++) {
      pivots[fronts.owner(vertex)] += sizeOf(vertex);
    }
    double[] costs = new double[pivots.length];
    for (int k = 0; k < costs.length; k++) {
      Interruption.check(k);
      double separator = 0;
      for (int i = 0; i < fronts.separatorSize(k); i++) {
        separator += sizeOf(fronts.separatorVertex(k, i));
      }
      costs[k] = cost(pivots[k], separator);
    }
    return costs;
  }

  /** Whether the flops of an order are within a bound. Its fronts may be too large to list. */
  boolean costsAtMost(int[] order, double bound) {
    SymbolicCholesky factor = SymbolicCholesky.of(edges, order);
    return FLOPS_PER_FACTOR_ENTRY * factor.nonzeros() <= bound
        && Arrays.stream(costs(factor.cliqueTree())).sum() <= bound;
  }

  static double cost(double pivots, double separator) {
    double order = pivots + separator;
    return (order * order * order - separator * separator * separator) / 3
        + FLOPS_PER_FACTOR_ENTRY * pivots * order
        + FLOPS_PER_FRONT_ENTRY * order * order
        + FLOPS_PER_FRONT;
  }
}
