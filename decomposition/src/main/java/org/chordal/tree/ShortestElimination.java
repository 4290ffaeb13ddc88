package org.chordal.tree;

import java.util.Arrays;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.concurrent.Interruption;

/**
 * Eliminates a largest independent set of simplicial vertices in each round (Jess and Kees, 1982):
 * one from every clique that has any. No perfect elimination order has a lower elimination tree
 * (Liu, 1989). On the clique tree it takes time near the sum of the clique sizes (Lewis, Peyton and
 * Pothen, 1989).
 */
final class ShortestElimination {
  private ShortestElimination() {}

  static int[] order(CliqueTree tree) {
    ShrinkingTree rest = new ShrinkingTree(tree);
    for (int[] round = rest.withSimplicial(IntArrays.identity(tree.cliqueCount()));
        round.length > 0;
        round = rest.withSimplicial(round)) {
      Interruption.check();
      Arrays.stream(round).forEach(rest::eliminateOne);
      rest.restoreMaximality(round);
    }
    return rest.order().toArray();
  }
}
