package org.chordal.barrier.internal;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntPredicate;
import org.chordal.completion.ChordalMatrix;
import org.chordal.internal.collect.Capacity;
import org.chordal.internal.collect.Groups;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.concurrent.Parallel;
import org.chordal.tree.CliqueTree;

/**
 * The layout of a symmetric matrix on a clique tree, and the order of work on it.
 *
 * <p>A clique's <em>front</em> is its dense block in elimination order: first its new vertices, the
 * <em>pivots</em>, and then its separator, the <em>border</em>. Its <em>panel</em> is the pivots'
 * rows of that. A matrix is one array of all panels, so an entry between two pivots of one clique
 * stands there twice, and any other once.
 */
public final class Panels {
  public final CliqueTree tree;
  public final int count;

  /** The length of a matrix's array. */
  public final int size;

  /** Each vertex's place in the elimination order. */
  final int[] positions;

  final int[][] vertices;

  /** Where each vertex of a border lies in the parent's front; ascending. */
  final int[][] inParent;

  final Groups children;
  private final int[] offsets;
  private final int[] firstPositions;
  private final int[][] frontPositions;

  /** The cliques by their height, so that those of one level are independent. */
  private final Groups levels;

  public Panels(CliqueTree tree) {
    this.tree = tree;
    count = tree.cliqueCount();
    int[] order = tree.eliminationOrder();
    positions = IntArrays.inverse(order, order.length);
    vertices = new int[count][];
    frontPositions = new int[count][];
    offsets = new int[count + 1];
    firstPositions = new int[count + 1];
    int[] heights = new int[count];
    int levelCount = 0;
    for (int k = 0; k < count; k++) {
      frontPositions[k] = IntArrays.pick(positions, tree.clique(k));
      Arrays.sort(frontPositions[k]);
      vertices[k] = IntArrays.pick(order, frontPositions[k]);
      firstPositions[k + 1] = firstPositions[k] + order(k) - tree.separatorSize(k);
      Capacity.checked((long) order(k) * order(k), "a clique of " + order(k) + " vertices");
      offsets[k + 1] =
          Capacity.checked(offsets[k] + (long) pivots(k) * order(k), "a sparse factor");
      levelCount = Math.max(levelCount, heights[k] + 1);
      if (tree.parent(k) >= 0) {
        heights[tree.parent(k)] = Math.max(heights[tree.parent(k)], heights[k] + 1);
      }
    }
    size = offsets[count];
    children = Groups.byKey(tree.parents(), count);
    levels = Groups.byKey(heights, levelCount);
    inParent = new int[count][];
    for (int k = 0; k < count; k++) {
      inParent[k] = new int[border(k)];
      for (int i = 0; i < border(k); i++) {
        inParent[k][i] = indexIn(tree.parent(k), vertices[k][pivots(k) + i]);
      }
    }
  }

  /** The order of a front. */
  public int order(int clique) {
    return vertices[clique].length;
  }

  public int pivots(int clique) {
    return firstPositions[clique + 1] - firstPositions[clique];
  }

  public int border(int clique) {
    return order(clique) - pivots(clique);
  }

  /** Where a panel begins in a matrix's array. */
  public int offset(int clique) {
    return offsets[clique];
  }

  int firstPosition(int clique) {
    return firstPositions[clique];
  }

  int position(int clique, int index) {
    return frontPositions[clique][index];
  }

  private int indexIn(int clique, int vertex) {
    return tree.owner(vertex) == clique
        ? positions[vertex] - firstPositions[clique]
        : Arrays.binarySearch(frontPositions[clique], positions[vertex]);
  }

  /** Where an entry of the pattern lies in a matrix's array. */
  public int index(int row, int column) {
    boolean byRow = tree.owner(row) <= tree.owner(column);
    int pivot = byRow ? row : column;
    int clique = tree.owner(pivot);
    return offsets[clique]
        + indexIn(clique, pivot) * order(clique)
        + indexIn(clique, byRow ? column : row);
  }

  /** Whether {@link #index} is the same for an entry and its mirror image, off the diagonal. */
  public boolean isStoredOnce(int row, int column) {
    return tree.owner(row) != tree.owner(column);
  }

  /** The array of a matrix, of which only entries on this pattern are asked for. */
  public double[] pack(ChordalMatrix.Entries matrix) {
    double[] values = new double[size];
    int at = 0;
    for (int k = 0; k < count; k++) {
      for (int i = 0; i < pivots(k); i++) {
        for (int column : vertices[k]) {
          values[at++] = matrix.get(vertices[k][i], column);
        }
      }
    }
    return values;
  }

  /** The matrix of an array, on this tree or one whose pattern lies inside this one's. */
  public ChordalMatrix unpack(CliqueTree on, double[] values) {
    return ChordalMatrix.of(on, (row, column) -> values[index(row, column)]);
  }

  /** Visits children before their parents, and stops after a level on which a visit gave false. */
  boolean upward(IntPredicate visit) {
    boolean succeeds = true;
    for (int level = 0; level < levels.count() && succeeds; level++) {
      succeeds = visitLevel(level, visit);
    }
    return succeeds;
  }

  /** The same, with parents first. */
  boolean downward(IntPredicate visit) {
    boolean succeeds = true;
    for (int level = levels.count() - 1; level >= 0 && succeeds; level--) {
      succeeds = visitLevel(level, visit);
    }
    return succeeds;
  }

  private boolean visitLevel(int level, IntPredicate visit) {
    Interruption.check();
    AtomicBoolean succeeds = new AtomicBoolean(true);
    // Later cliques tend to be larger, and should not be the last to start.
    int last = levels.start[level + 1] - 1;
    Parallel.forEach(
        levels.size(level),
        i -> {
          if (succeeds.get() && !visit.test(levels.items[last - i])) {
            succeeds.set(false);
          }
        });
    return succeeds.get();
  }
}
