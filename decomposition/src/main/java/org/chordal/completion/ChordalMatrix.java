package org.chordal.completion;

import java.util.Arrays;
import java.util.List;
import org.chordal.failure.NumericalException;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.matrix.Dense;
import org.chordal.internal.matrix.MatrixEntries;
import org.chordal.tree.CliqueTree;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;

/**
 * An immutable symmetric matrix that has values on the pattern of a clique tree. Whether the other
 * entries are zero or unknown is up to its user. Each entry is stored once for the last clique that
 * holds it, so memory is that of a Cholesky factor.
 */
public final class ChordalMatrix {
  private final CliqueTree tree;
  // Row v holds the entries between v and the clique in which v is new.
  private final double[][] rows;

  /** Gives the entries of a matrix. */
  @FunctionalInterface
  public interface Entries {
    /** One entry. */
    double get(int row, int column);
  }

  private ChordalMatrix(CliqueTree tree) {
    this.tree = tree;
    rows = new double[tree.order()][];
    Arrays.setAll(rows, vertex -> new double[tree.cliqueSize(tree.owner(vertex))]);
  }

  /**
   * The entries of a matrix, sparse or dense, that lie on the tree's pattern. An entry and its
   * mirror image must agree up to rounding, unless one of them is zero: one triangle is enough.
   */
  public static ChordalMatrix of(CliqueTree tree, DMatrix matrix) {
    MatrixEntries.requireOrder(matrix, tree.order(), "the matrix");
    ChordalMatrix result = new ChordalMatrix(tree);
    MatrixEntries.forEachNonzero(
        matrix,
        (row, column, value) -> {
          if (tree.cliqueOf(row, column) >= 0) {
            result.setMirrored(row, column, value);
          }
        });
    return result;
  }

  /** The matrix with these entries, which are asked for once each with row &le; column. */
  public static ChordalMatrix of(CliqueTree tree, Entries entries) {
    ChordalMatrix result = new ChordalMatrix(tree);
    for (int k = 0; k < tree.cliqueCount(); k++) {
      int[] clique = tree.clique(k);
      for (int i = 0; i < clique.length; i++) {
        if (tree.owner(clique[i]) == k) {
          result.fillRow(clique, i, entries);
        }
      }
    }
    return result;
  }

  /** The rows of the clique's earlier new vertices have been filled. */
  private void fillRow(int[] clique, int index, Entries entries) {
    int vertex = clique[index];
    for (int j = 0; j < clique.length; j++) {
      int row = Math.min(vertex, clique[j]);
      int column = Math.max(vertex, clique[j]);
      rows[vertex][j] =
          j < index && tree.owner(row) == tree.owner(vertex)
              ? rows[row][index]
              : finite(entries.get(row, column), row, column);
    }
  }

  private void setMirrored(int row, int column, double value) {
    double mirrored = get(row, column);
    if (mirrored == 0) {
      add(row, column, value);
    } else if (!(Math.abs(mirrored - value) <= 1e-9 * (1 + Math.abs(value)))) {
      throw new IllegalArgumentException(
          "the matrix is not symmetric: entry (%s, %s) is %s and its mirror image is %s"
              .formatted(row, column, value, mirrored));
    }
  }

  /** The matrix with these clique blocks. Where they disagree, the last clique decides. */
  public static ChordalMatrix ofBlocks(CliqueTree tree, List<DMatrixRMaj> blocks) {
    return assemble(tree, blocks, false);
  }

  /** The sum of the blocks, each placed at its clique's rows and columns. */
  public static ChordalMatrix sum(CliqueTree tree, List<DMatrixRMaj> blocks) {
    return assemble(tree, blocks, true);
  }

  private static ChordalMatrix assemble(
      CliqueTree tree, List<DMatrixRMaj> blocks, boolean withSeparators) {
    if (blocks.size() != tree.cliqueCount()) {
      throw new IllegalArgumentException(
          "there are " + tree.cliqueCount() + " cliques but " + blocks.size() + " blocks");
    }
    ChordalMatrix result = new ChordalMatrix(tree);
    for (int k = 0; k < blocks.size(); k++) {
      int[] clique = tree.clique(k);
      DMatrixRMaj block = blocks.get(k);
      MatrixEntries.requireOrder(block, clique.length, "the block of clique " + k);
      for (int i = 0; i < clique.length; i++) {
        boolean fresh = tree.owner(clique[i]) == k;
        for (int j = 0; j < clique.length; j++) {
          double value = block.unsafe_get(Math.min(i, j), Math.max(i, j));
          if (fresh) {
            result.rows[clique[i]][j] += finite(value, clique[i], clique[j]);
          } else if (withSeparators && j >= i && tree.owner(clique[j]) != k) {
            result.add(clique[i], clique[j], value);
          }
        }
      }
    }
    return result;
  }

  private void add(int row, int column, double value) {
    int clique = Math.min(tree.owner(row), tree.owner(column));
    if (tree.owner(row) == clique) {
      rows[row][tree.indexIn(clique, column)] += finite(value, row, column);
    }
    if (tree.owner(column) == clique && row != column) {
      rows[column][tree.indexIn(clique, row)] += finite(value, row, column);
    }
  }

  private static double finite(double value, int row, int column) {
    if (!Double.isFinite(value)) {
      throw new NumericalException("entry (" + row + ", " + column + ") is " + value);
    }
    return value;
  }

  /** The tree on whose pattern the values are given. */
  public CliqueTree tree() {
    return tree;
  }

  /** An entry on the pattern, or zero off it. */
  public double get(int row, int column) {
    boolean byRow = tree.owner(row) <= tree.owner(column);
    int vertex = byRow ? row : column;
    int index = tree.indexIn(tree.owner(vertex), byRow ? column : row);
    return index < 0 ? 0 : rows[vertex][index];
  }

  /** The matrix D M D for the diagonal D of these factors. */
  public ChordalMatrix scaled(double... factors) {
    ChordalMatrix result = new ChordalMatrix(tree);
    for (int k = 0; k < tree.cliqueCount(); k++) {
      int[] clique = tree.clique(k);
      for (int vertex : tree.newVertices(k)) {
        for (int j = 0; j < clique.length; j++) {
          result.rows[vertex][j] = rows[vertex][j] * (factors[vertex] * factors[clique[j]]);
        }
      }
    }
    return result;
  }

  /** The dense block of one clique. */
  public DMatrixRMaj block(int clique) {
    int[] vertices = tree.clique(clique);
    int n = vertices.length;
    DMatrixRMaj block = Dense.square(n);
    for (int i = 0; i < n; i++) {
      if (tree.owner(vertices[i]) == clique) {
        System.arraycopy(rows[vertices[i]], 0, block.data, i * n, n);
        continue;
      }
      for (int j = 0; j < n; j++) {
        block.data[i * n + j] =
            tree.owner(vertices[j]) == clique
                ? rows[vertices[j]][i]
                : j < i ? block.data[j * n + i] : get(vertices[i], vertices[j]);
      }
    }
    return block;
  }

  DMatrixRMaj submatrix(int[] vertices) {
    DMatrixRMaj block = Dense.square(vertices.length);
    for (int i = 0; i < vertices.length; i++) {
      for (int j = 0; j <= i; j++) {
        double value = get(vertices[i], vertices[j]);
        block.unsafe_set(i, j, value);
        block.unsafe_set(j, i, value);
      }
    }
    return block;
  }

  /** Visits each entry of the pattern's upper triangle once, zeros included. */
  public void forEachEntry(EntryVisitor visitor) {
    for (int k = 0; k < tree.cliqueCount(); k++) {
      Interruption.check(k);
      int[] clique = tree.clique(k);
      for (int vertex : tree.newVertices(k)) {
        for (int j = 0; j < clique.length; j++) {
          int other = clique[j];
          if (other >= vertex || tree.owner(other) != k) {
            visitor.visit(Math.min(vertex, other), Math.max(vertex, other), rows[vertex][j]);
          }
        }
      }
    }
  }

  @Override
  public String toString() {
    return "matrix given on " + tree;
  }
}
