package org.chordal.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.chordal.internal.collect.Groups;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.collect.IntList;
import org.chordal.ordering.Chordality;
import org.chordal.pattern.SparsityPattern;

/**
 * The clique tree of a chordal graph, straight from its adjacency lists in linear time (Lewis,
 * Peyton and Pothen, 1989). Against a perfect elimination order, a vertex joins the clique of its
 * first later neighbour if it is adjacent to all of that, and otherwise starts a child of it.
 */
final class AdjacencyTree {
  private AdjacencyTree() {}

  static CliqueTree of(SparsityPattern pattern) {
    Chordality chordality = Chordality.of(pattern);
    int[] order =
        chordality
            .perfectEliminationOrder()
            .orElseThrow(() -> new IllegalArgumentException("the pattern is " + chordality));
    int[] stepOf = IntArrays.inverse(order, order.length);
    int[] owner = new int[order.length];
    IntList sizes = new IntList();
    IntList parents = new IntList();
    List<int[]> separators = new ArrayList<>();
    for (int step = order.length - 1; step >= 0; step--) {
      int vertex = order[step];
      int[] later =
          Arrays.stream(pattern.neighbors(vertex))
              .filter(neighbor -> stepOf[neighbor] > stepOf[vertex])
              .toArray();
      int above =
          later.length == 0
              ? -1
              : owner[
                  order[
                      Arrays.stream(later).map(neighbor -> stepOf[neighbor]).min().orElseThrow()]];
      if (above >= 0 && sizes.get(above) == later.length) {
        owner[vertex] = above;
        sizes.set(above, later.length + 1);
      } else {
        owner[vertex] = sizes.size();
        sizes.add(later.length + 1);
        parents.add(above);
        separators.add(later);
      }
    }
    int last = sizes.size() - 1;
    Collections.reverse(separators);
    int[] start =
        IntStream.concat(
                IntStream.of(0), separators.stream().mapToInt(separator -> separator.length))
            .toArray();
    IntArrays.accumulate(start);
    return new CliqueTree(
        TreeAssembly.reversed(parents),
        Arrays.stream(owner).map(k -> last - k).toArray(),
        new Groups(start, separators.stream().flatMapToInt(Arrays::stream).toArray()));
  }
}
