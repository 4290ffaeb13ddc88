package org.chordal.split.internal.rewrite;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chordal.completion.ChordalMatrix;
import org.chordal.internal.concurrent.Parallel;
import org.chordal.model.Solution;
import org.chordal.model.SymmetricMatrix;
import org.chordal.transform.internal.Blocks;
import org.chordal.transform.internal.Embedding;
import org.chordal.transform.internal.Sides;
import org.chordal.tree.CliqueTree;
import org.ejml.data.DMatrixRMaj;

/**
 * Reads a solution of a {@link Rewrite} back into the original's blocks. A block's affine value is
 * the sum of its pieces', and its multiplier is the completion of theirs.
 */
final class Recovery {
  private Recovery() {}

  static Solution.Builder of(Layout layout, Solution solved) {
    return Sides.assemble(
        layout.original,
        Arrays.copyOf(solved.variables(), layout.original.variableCount()),
        block -> {
          Pieces pieces = layout.piecesOf(block);
          return pieces == null
              ? Sides.of(solved, layout.numberOf(block))
              : joined(pieces, clique -> ofClique(layout, solved, block, pieces, clique));
        });
  }

  private static Sides ofClique(
      Layout layout, Solution solved, int block, Pieces pieces, int clique) {
    int place = pieces.placeOf(clique);
    if (!pieces.isSingle(clique)) {
      return Sides.of(solved, layout.numberAt(block, place));
    }
    Sides rows = Sides.of(solved, layout.singlesOf(block, pieces));
    Sides own = Blocks.isVariable(layout.original, block) ? rows.swapped() : rows;
    double affine = own.affine().get(place, place);
    double multiplier = own.multiplier().get(place, place);
    return pieces.embedding.shift() == 0
        ? Sides.ofVectors(new double[] {affine}, new double[] {multiplier})
        : Sides.ofVectors(
            new double[] {affine, affine}, new double[] {multiplier / 2, multiplier / 2});
  }

  private static Sides joined(Pieces pieces, IntFunction<Sides> ofClique) {
    CliqueTree tree = pieces.embedding.onRows(pieces.tree);
    List<Sides> values = IntStream.range(0, tree.cliqueCount()).mapToObj(ofClique).toList();
    Optional<Sides> sparse =
        pieces.embedding.shift() == 0 ? SparsePieces.joined(tree, values) : Optional.empty();
    return sparse.orElseGet(() -> joinedAsDense(tree, pieces.embedding, values));
  }

  private static Sides joinedAsDense(CliqueTree tree, Embedding embedding, List<Sides> values) {
    List<SymmetricMatrix> both =
        Parallel.map(
            2, side -> side == 0 ? sum(tree, values) : completion(tree, embedding, values));
    return new Sides(both.get(0), both.get(1));
  }

  private static SymmetricMatrix sum(CliqueTree tree, List<Sides> values) {
    return SymmetricMatrix.sum(
        tree, values.stream().map(sides -> sides.affine().toDense()).toList());
  }

  private static SymmetricMatrix completion(
      CliqueTree tree, Embedding embedding, List<Sides> values) {
    List<DMatrixRMaj> blocks = values.stream().map(sides -> sides.multiplier().toDense()).toList();
    blocks.forEach(embedding::makeHermitian);
    return SymmetricMatrix.completion(ChordalMatrix.ofBlocks(tree, blocks));
  }
}
