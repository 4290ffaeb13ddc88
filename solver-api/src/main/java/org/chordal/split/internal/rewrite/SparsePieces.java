package org.chordal.split.internal.rewrite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chordal.completion.ChordalMatrix;
import org.chordal.internal.collect.IntArrays;
import org.chordal.model.SymmetricMatrix;
import org.chordal.transform.internal.Sides;
import org.chordal.tree.CliqueTree;

/**
 * Joins the values of pieces of which some were solved on clique trees of their own, without making
 * those dense. Each such tree holds its piece's separators, so all their cliques form one tree.
 */
final class SparsePieces {
  private final CliqueTree tree;
  private final List<Sides> pieces;

  /** What the pieces below add to the topmost one that holds an entry. */
  private final Map<Long, Double> fromBelow = new HashMap<>();

  private final BitSet shared = new BitSet();

  private SparsePieces(CliqueTree tree, List<Sides> pieces) {
    this.tree = tree;
    this.pieces = pieces;
    for (int k = 0; k < tree.cliqueCount(); k++) {
      int[] separator = tree.separator(k);
      for (int i = 0; i < separator.length; i++) {
        shared.set(separator[i]);
        for (int j = i; j < separator.length; j++) {
          fromBelow.merge(
              key(separator[i], separator[j]),
              entry(k, Sides::affine, separator[i], separator[j]),
              Double::sum);
        }
      }
    }
  }

  /** Empty if all pieces are dense, or if a piece's tree does not hold one of its separators. */
  static Optional<Sides> joined(CliqueTree tree, List<Sides> pieces) {
    if (pieces.stream().allMatch(piece -> piece.multiplier().givenEntries().isEmpty())
        || !holdSeparators(tree, pieces)) {
      return Optional.empty();
    }
    return Optional.of(new SparsePieces(tree, pieces).join());
  }

  private static boolean holdSeparators(CliqueTree tree, List<Sides> pieces) {
    return IntStream.range(0, tree.cliqueCount())
        .filter(k -> tree.parent(k) >= 0)
        .allMatch(
            k ->
                holds(tree, pieces, k, tree.separator(k))
                    && holds(tree, pieces, tree.parent(k), tree.separator(k)));
  }

  private static boolean holds(CliqueTree tree, List<Sides> pieces, int piece, int[] rows) {
    CliqueTree own = treeOf(pieces.get(piece));
    int[] places = Arrays.stream(rows).map(row -> tree.indexIn(piece, row)).toArray();
    int lowest = Arrays.stream(places).map(own::owner).min().orElse(0);
    return Arrays.stream(places).allMatch(place -> own.contains(lowest, place));
  }

  private static CliqueTree treeOf(Sides piece) {
    return piece
        .multiplier()
        .givenEntries()
        .map(ChordalMatrix::tree)
        .orElseGet(() -> CliqueTree.complete(piece.multiplier().order()));
  }

  private Sides join() {
    List<int[]> cliques = new ArrayList<>();
    for (int k = 0; k < tree.cliqueCount(); k++) {
      CliqueTree own = treeOf(pieces.get(k));
      int[] rows = tree.clique(k);
      for (int c = 0; c < own.cliqueCount(); c++) {
        cliques.add(IntArrays.pick(rows, own.clique(c)));
      }
    }
    CliqueTree union = CliqueTree.of(tree.order(), cliques.toArray(int[][]::new));
    return new Sides(
        SymmetricMatrix.sparse(ChordalMatrix.of(union, this::affine)),
        SymmetricMatrix.completion(
            ChordalMatrix.of(
                union,
                (row, column) -> entry(topmost(row, column), Sides::multiplier, row, column))));
  }

  private int topmost(int row, int column) {
    return Math.min(tree.owner(row), tree.owner(column));
  }

  private double affine(int row, int column) {
    return entry(topmost(row, column), Sides::affine, row, column)
        + (shared.get(row) && shared.get(column)
            ? fromBelow.getOrDefault(key(row, column), 0.0)
            : 0);
  }

  private long key(int row, int column) {
    return (long) row * tree.order() + column;
  }

  private double entry(int piece, Function<Sides, SymmetricMatrix> side, int row, int column) {
    return side.apply(pieces.get(piece)).get(tree.indexIn(piece, row), tree.indexIn(piece, column));
  }
}
