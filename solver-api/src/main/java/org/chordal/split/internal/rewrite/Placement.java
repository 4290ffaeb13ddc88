package org.chordal.split.internal.rewrite;

import java.util.Arrays;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.collect.IntList;
import org.chordal.model.Block;
import org.chordal.model.internal.RadixSort;
import org.chordal.transform.internal.Embedding;
import org.chordal.tree.CliqueTree;

/**
 * Gives each term of a block to one clique, so that each coefficient matrix touches as few cliques
 * as possible.
 *
 * <p>The cliques that hold a position form a subtree. Taking the positions by the tops of their
 * subtrees, children first, and choosing the top whenever no chosen clique will do, meets all
 * subtrees with the fewest cliques (Gavril, 1972).
 */
public final class Placement {
  private final Block block;
  private final Embedding embedding;
  private final CliqueTree tree;
  private final int[] cliqueOf;
  // For each vertex, a linked list of the chosen cliques that have it in their separator.
  private final int[] latestEntry;
  private final IntList entryClique = new IntList();
  private final IntList earlierEntry = new IntList();
  private final int[] entryCount;

  private Placement(Block block, CliqueTree tree) {
    this.block = block;
    embedding = Embedding.of(block);
    this.tree = tree;
    cliqueOf = new int[block.termCount()];
    Arrays.setAll(
        cliqueOf,
        t ->
            Math.min(
                tree.owner(embedding.vertex(block.row(t))),
                tree.owner(embedding.vertex(block.column(t)))));
    latestEntry = IntArrays.filled(tree.order(), -1);
    entryCount = new int[tree.order()];
  }

  /** The clique of each term. The tree must cover the block. */
  public static int[] of(Block block, CliqueTree tree) {
    Placement placement = new Placement(block, tree);
    int end;
    for (int first = 0; first < block.termCount() && tree.cliqueCount() > 1; first = end) {
      end = block.endOfIndex(first);
      if (end > first + 1 && block.index(first) != Block.CONSTANT) {
        placement.gather(first, end);
      }
    }
    return placement.cliqueOf;
  }

  private void gather(int first, int end) {
    IntList chosen = new IntList();
    int[] terms =
        Arrays.stream(RadixSort.order(end - first, Arrays.copyOfRange(cliqueOf, first, end)))
            .map(offset -> first + offset)
            .toArray();
    int to;
    // Terms with one top are settled together, which also keeps the two copies of a complex entry
    // together.
    for (int from = 0; from < terms.length; from = to) {
      int top = cliqueOf[terms[from]];
      boolean needed = false;
      for (to = from; to < terms.length && cliqueOf[terms[to]] == top; to++) {
        needed = needed || chosenHolder(terms[to]) < 0;
      }
      if (needed) {
        chosen.add(top);
        choose(top);
      } else {
        for (int k = from; k < to; k++) {
          cliqueOf[terms[k]] = chosenHolder(terms[k]);
        }
      }
    }
    while (!chosen.isEmpty()) {
      for (int vertex : tree.separator(chosen.removeLast())) {
        latestEntry[vertex] = -1;
        entryCount[vertex] = 0;
      }
    }
    entryClique.clear();
    earlierEntry.clear();
  }

  private int chosenHolder(int term) {
    int row = embedding.vertex(block.row(term));
    int column = embedding.vertex(block.column(term));
    int rarer = entryCount[row] <= entryCount[column] ? row : column;
    for (int entry = latestEntry[rarer]; entry >= 0; entry = earlierEntry.get(entry)) {
      if (tree.contains(entryClique.get(entry), row + column - rarer)) {
        return entryClique.get(entry);
      }
    }
    return -1;
  }

  private void choose(int clique) {
    for (int vertex : tree.separator(clique)) {
      earlierEntry.add(latestEntry[vertex]);
      latestEntry[vertex] = entryClique.size();
      entryClique.add(clique);
      entryCount[vertex]++;
    }
  }
}
