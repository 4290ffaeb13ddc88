package org.chordal.split;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.chordal.internal.Capacity;
import org.chordal.internal.Groups;
import org.chordal.internal.IntList;
import org.chordal.internal.Interruption;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.tree.CliqueTree;
import org.jspecify.annotations.Nullable;

/**
 * One block as clique-sized pieces. Each entry of each separator gets a <em>link</em>: a new index
 * with coefficient 1 in the child and -1 in the parent. In a constraint a link is a free variable,
 * which makes the block a sum of PSD pieces (Agler et al., 1988). In a matrix variable it is an
 * equation, which makes the pieces agree and so gives them a PSD completion (Grone et al., 1984).
 */
final class BlockRewrite {
  /** The cliques of two or more vertices, in the tree's order. */
  final List<Block> pieces = new ArrayList<>();

  /** The cliques of one vertex, as one nonnegative block. */
  final @Nullable Block singles;

  private final Block block;
  private final CliqueTree tree;
  private final double @Nullable [] divisors;
  private final Groups terms;
  private final Groups children;
  private final int[] firstLink;
  private final int[] local;

  BlockRewrite(Block block, BlockPlan plan, int firstFreeIndex) {
    this.block = block;
    tree = plan.tree();
    divisors = plan.scaling().orElse(null);
    int count = tree.cliqueCount();
    terms = Groups.byKey(Placement.of(block, tree), count);
    children = Groups.byKey(IntStream.range(0, count).map(tree::parent).toArray(), count);
    local = new int[tree.order()];
    firstLink = new int[count + 1];
    firstLink[0] = firstFreeIndex;
    for (int k = 0; k < count; k++) {
      long shared = tree.separatorSize(k);
      firstLink[k + 1] =
          Capacity.checked(firstLink[k] + shared * (shared + 1) / 2, "the overlap of " + plan.id());
    }
    IntList lone = new IntList();
    for (int k = 0; k < count; k++) {
      Interruption.check(k);
      if (tree.cliqueSize(k) == 1) {
        lone.add(k);
      } else {
        pieces.add(piece(k));
      }
    }
    singles = lone.isEmpty() ? null : singles(lone);
  }

  /** One more than the last link. */
  int nextFreeIndex() {
    return firstLink[tree.cliqueCount()];
  }

  private Block piece(int clique) {
    int[] vertices = tree.clique(clique);
    for (int i = 0; i < vertices.length; i++) {
      local[vertices[i]] = i;
    }
    Block.Builder piece = Block.builder(Cone.psd(vertices.length));
    addData(piece, clique);
    for (int child : children.get(clique)) {
      addLinks(piece, child, -1);
    }
    addLinks(piece, clique, 1);
    return piece.build();
  }

  private Block singles(IntList cliques) {
    Block.Builder gathered = Block.builder(Cone.nonnegative(cliques.size()));
    for (int i = 0; i < cliques.size(); i++) {
      local[tree.clique(cliques.get(i))[0]] = i;
      addData(gathered, cliques.get(i));
    }
    return gathered.build();
  }

  private void addData(Block.Builder piece, int clique) {
    for (int p = terms.start[clique]; p < terms.start[clique + 1]; p++) {
      int t = terms.items[p];
      double value =
          divisors == null
              ? block.value(t)
              : block.value(t) / divisors[block.row(t)] / divisors[block.column(t)];
      piece.add(block.index(t), local[block.row(t)], local[block.column(t)], value);
    }
  }

  private void addLinks(Block.Builder piece, int child, int sign) {
    int[] separator = tree.separator(child);
    int link = firstLink[child];
    for (int i = 0; i < separator.length; i++) {
      for (int j = i; j < separator.length; j++) {
        piece.add(link++, local[separator[i]], local[separator[j]], sign);
      }
    }
  }
}
