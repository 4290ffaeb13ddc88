package org.chordal.split.internal.rewrite;

import java.util.Map;
import org.chordal.model.Problem;
import org.chordal.transform.internal.Blocks;
import org.jspecify.annotations.Nullable;

/**
 * Where everything lies in a split problem. Blocks are numbered as in {@link Blocks}.
 *
 * <p>Stored recovery maps rely on this layout. A split constraint is replaced in place by its PSD
 * pieces, then one nonnegative block for its cliques of one vertex, and in the standard form its
 * equations. A split matrix variable is replaced in place by its PSD pieces. New scalar variables
 * follow the old ones: first the links of the constraints, then the cliques of one vertex of the
 * matrix variables. Two constraints may follow all others: the links of the matrix variables as
 * equations, and the nonnegativity of those last variables.
 */
final class Layout {
  final Problem original;

  /** The scalar rows of the original keep their order, but new ones come between them. */
  final int[] newRowOf;

  /** The variable of the matrix variables' first clique of one vertex. */
  final int firstSingleVariable;

  final int singleVariableCount;

  /** The scalar row of the matrix variables' first link. */
  final int firstLinkRow;

  final int linkCount;
  final int constraintCount;

  private final @Nullable Pieces[] piecesOf;
  private final int[] placeOf;

  Layout(Problem original, Map<Integer, Cut> cuts) {
    this.original = original;
    newRowOf = new int[original.scalarRowCount()];
    piecesOf = new Pieces[Blocks.count(original)];
    placeOf = new int[piecesOf.length];

    int variables = original.variableCount();
    int rows = 0;
    int constraints = 0;
    for (int b = 0; b < original.constraints().size(); b++) {
      Pieces pieces = place(b, cuts.get(b), constraints, 0, variables);
      for (int row = original.firstScalarRow(b); row < original.firstScalarRow(b + 1); row++) {
        newRowOf[row] = rows++;
      }
      constraints += pieces == null ? 1 : pieces.constraintCount();
      if (pieces != null) {
        variables = pieces.nextFreeIndex();
        rows += pieces.singleCount + pieces.equationCount();
      }
    }
    firstSingleVariable = variables;
    firstLinkRow = rows;

    int matrices = 0;
    int singles = 0;
    for (int b = original.constraints().size(); b < piecesOf.length; b++) {
      Pieces pieces = place(b, cuts.get(b), matrices, singles, rows);
      matrices += pieces == null ? 1 : pieces.pieceCount;
      if (pieces != null) {
        rows = pieces.nextFreeIndex();
        singles += pieces.singleCount;
      }
    }
    singleVariableCount = singles;
    linkCount = rows - firstLinkRow;
    constraintCount = constraints + (linkCount > 0 ? 1 : 0) + (singles > 0 ? 1 : 0);
  }

  private @Nullable Pieces place(
      int block, @Nullable Cut cut, int place, int firstSingle, int firstFreeIndex) {
    placeOf[block] = place;
    if (cut != null) {
      piecesOf[block] =
          new Pieces(Blocks.get(original, block), cut, place, firstSingle, firstFreeIndex);
    }
    return piecesOf[block];
  }

  /** The pieces of a block, or null if it passes through. */
  @Nullable Pieces piecesOf(int block) {
    return piecesOf[block];
  }

  /** The new number of a block that passes through. */
  int numberOf(int block) {
    return numberAt(block, placeOf[block]);
  }

  /** The number of the new block at a place among those in the same role as an old block. */
  int numberAt(int block, int place) {
    return Blocks.isVariable(original, block) ? constraintCount + place : place;
  }

  /** The nonnegative constraint that holds a block's cliques of one vertex. */
  int singlesOf(int block, Pieces pieces) {
    return Blocks.isVariable(original, block) ? signs() : pieces.firstPiece + pieces.pieceCount;
  }

  /** The constraint that keeps the matrix variables' cliques of one vertex nonnegative. */
  int signs() {
    return constraintCount - 1;
  }

  /** The constraint that holds the links of the matrix variables. */
  int links() {
    return constraintCount - (singleVariableCount > 0 ? 2 : 1);
  }
}
