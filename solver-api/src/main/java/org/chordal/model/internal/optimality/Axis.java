package org.chordal.model.internal.optimality;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.model.internal.RadixSort;
import org.chordal.model.internal.TermList;
import org.chordal.model.internal.equilibration.Equilibration.Spread;

/**
 * The rows of the {@link KktConditions}, or their columns.
 *
 * <p>A <em>position</em> is a scalar, or an entry in the upper triangle of a matrix. A
 * <em>node</em> is something that has a unit of its own. Each position has two nodes, mostly the
 * same one twice, and its unit is the geometric mean of theirs.
 */
final class Axis {
  /** Keeps the scaled values finite. */
  private static final double LEAST_SIZE = 1e-280;

  final List<Part> parts;
  final int[] firstPosition;
  final int[] nodeBefore;
  final int nodeCount;
  final int count;
  final int[] firstNode;
  final int[] secondNode;

  /** How often a position occurs in its matrix: twice if it is off the diagonal. */
  final double[] copies;

  /** The constants, or the costs. */
  final double[] offset;

  final double[] affine;
  final double[] multiplier;

  /** For each part, the position of each of its terms. */
  final int[][] positionOfTerm;

  /** By node, the size that the equilibrated data suggest for the affine value. */
  final double[] unit;

  /** That of the offsets. */
  final Spread spread;

  private final boolean holdsConstraints;

  Axis(List<Part> parts, boolean holdsConstraints, Spread spread) {
    this.holdsConstraints = holdsConstraints;
    this.spread = spread;
    this.parts = parts;
    firstPosition = new int[parts.size() + 1];
    nodeBefore = new int[parts.size() + 1];
    positionOfTerm = new int[parts.size()][];
    IntList rows = new IntList();
    IntList columns = new IntList();
    for (int k = 0; k < parts.size(); k++) {
      Interruption.check(k);
      positionOfTerm[k] = listPositions(parts.get(k), rows, columns);
      firstPosition[k + 1] = rows.size();
      nodeBefore[k + 1] = nodeBefore[k] + nodeCount(parts.get(k));
    }
    count = rows.size();
    nodeCount = nodeBefore[parts.size()];
    firstNode = new int[count];
    secondNode = new int[count];
    copies = new double[count];
    offset = new double[count];
    affine = new double[count];
    multiplier = new double[count];
    unit = new double[nodeCount];
    for (int k = 0; k < parts.size(); k++) {
      Part part = parts.get(k);
      for (int p = firstPosition[k]; p < firstPosition[k + 1]; p++) {
        Interruption.check(p);
        firstNode[p] = nodeBefore[k] + node(part, rows.get(p), 0);
        secondNode[p] = nodeBefore[k] + node(part, columns.get(p), 1);
        copies[p] = rows.get(p) == columns.get(p) ? 1 : 2;
        affine[p] = part.affine().get(rows.get(p), columns.get(p));
        multiplier[p] = part.multiplier().get(rows.get(p), columns.get(p));
      }
      for (int t = 0; t < part.terms().size && part.terms().indices[t] < 0; t++) {
        offset[positionOfTerm[k][t]] = part.terms().values[t];
      }
      for (int node = nodeBefore[k]; node < nodeBefore[k + 1]; node++) {
        unit[node] = part.unit().applyAsDouble(node - nodeBefore[k]);
      }
    }
  }

  private static int nodeCount(Part part) {
    return switch (part.units()) {
      case SEPARATE, ENTRYWISE, MATRIX -> part.size();
      case COMMON -> 1;
      case ROTATED -> 2;
    };
  }

  private static int node(Part part, int row, int which) {
    return switch (part.units()) {
      case SEPARATE, ENTRYWISE, MATRIX -> row;
      case COMMON -> 0;
      case ROTATED -> row < 2 ? row : which;
    };
  }

  /**
   * Lists the diagonal first, then the other positions that have a term, and last those where only
   * the affine value is nonzero. Returns the position of each term.
   */
  private static int[] listPositions(Part part, IntList rows, IntList columns) {
    TermList terms = part.terms();
    int first = rows.size();
    for (int i = 0; i < part.size(); i++) {
      rows.add(i);
      columns.add(i);
    }
    int[] positions = new int[terms.size];
    Arrays.setAll(positions, t -> first + terms.rows[t]);
    if (part.units() != Part.Units.MATRIX) {
      return positions;
    }
    int[] rowStart = new int[part.size() + 1];
    IntList sortedColumns = new IntList();
    for (int t : RadixSort.order(terms.size, terms.rows, terms.columns)) {
      int row = terms.rows[t];
      int column = terms.columns[t];
      if (row != column) {
        if (rows.get(rows.size() - 1) != row || columns.get(rows.size() - 1) != column) {
          rows.add(row);
          columns.add(column);
          sortedColumns.add(column);
          rowStart[row + 1]++;
        }
        positions[t] = rows.size() - 1;
      }
    }
    IntArrays.accumulate(rowStart);
    int[] known = sortedColumns.toArray();
    part.affine()
        .forEachStored(
            (row, column, value) -> {
              if (value != 0
                  && row != column
                  && Arrays.binarySearch(known, rowStart[row], rowStart[row + 1], column) < 0) {
                rows.add(row);
                columns.add(column);
              }
            });
    return positions;
  }

  /** The inner product of two values given by position. */
  double dot(double[] a, double[] b) {
    double sum = 0;
    for (int p = 0; p < count; p++) {
      sum += copies[p] * a[p] * b[p];
    }
    return sum;
  }

  double absoluteDot(double[] a, double[] b) {
    double sum = 0;
    for (int p = 0; p < count; p++) {
      sum += copies[p] * Math.abs(a[p] * b[p]);
    }
    return sum;
  }

  /** Whether a position has just one node. */
  boolean isDiagonal(int position) {
    return firstNode[position] == secondNode[position];
  }

  /** The geometric mean of a value over the nodes of a position. */
  double mean(double[] byNode, int position) {
    return isDiagonal(position)
        ? byNode[firstNode[position]]
        : Math.sqrt(byNode[firstNode[position]]) * Math.sqrt(byNode[secondNode[position]]);
  }

  /** For each node, the largest magnitude at a position that has no other node. */
  double[] largestByNode(double[] values) {
    double[] largest = new double[nodeCount];
    for (int p = 0; p < count; p++) {
      if (isDiagonal(p)) {
        largest[firstNode[p]] = Math.max(largest[firstNode[p]], Math.abs(values[p]));
      }
    }
    return largest;
  }

  /** The magnitude of a value at a position, or that of its nodes if that is larger. */
  double size(double[] values, double[] byNode, int position) {
    return Math.max(Math.abs(values[position]), mean(byNode, position));
  }

  /** By node, the magnitudes of affine values. A low-rank term w aa' stands on the diagonal too. */
  double[] affineSizes(double[] values) {
    double[] sizes = largestByNode(values);
    forEachVector(
        (vector, firstRow, node) -> {
          for (int row = 0; row < vector.length; row++) {
            sizes[firstRow + row] += sizes[node] * vector[row] * vector[row];
          }
        });
    return sizes;
  }

  /** The same of multipliers. That of a'Ya is that of its terms, however much they cancel. */
  double[] multiplierSizes(double[] values) {
    double[] sizes = largestByNode(values);
    forEachVector(
        (vector, firstRow, node) -> {
          double length = 0;
          for (int row = 0; row < vector.length; row++) {
            length += Math.abs(vector[row]) * Math.sqrt(sizes[firstRow + row]);
          }
          sizes[node] = Math.max(sizes[node], length * length);
        });
    return sizes;
  }

  private interface VectorVisitor {
    void visit(double[] vector, int nodeOfFirstRow, int ownNode);
  }

  private void forEachVector(VectorVisitor visitor) {
    for (int k = 0; k < parts.size(); k++) {
      int node = nodeBefore[k] + parts.get(k).order();
      for (double[] vector : parts.get(k).vectors()) {
        visitor.visit(vector, nodeBefore[k], node++);
      }
    }
  }

  /** How far one of a part's values lies outside its cone, in units of its nodes' sizes. */
  double violation(int part, Function<Part, Part.Value> which, double[] sizes) {
    // The first positions of a part are its diagonal.
    return which
        .apply(parts.get(part))
        .violation(
            row -> 1 / Math.sqrt(Math.max(LEAST_SIZE, mean(sizes, firstPosition[part] + row))));
  }

  double[] violations(Function<Part, Part.Value> which, double[] sizes) {
    return IntStream.range(0, parts.size()).mapToDouble(k -> violation(k, which, sizes)).toArray();
  }

  /** Sets to zero every position that has one of some nodes. Returns whether any value changed. */
  boolean clear(double[] values, IntPredicate nodes) {
    boolean changed = false;
    for (int p = 0; p < count; p++) {
      if (values[p] != 0 && (nodes.test(firstNode[p]) || nodes.test(secondNode[p]))) {
        values[p] = 0;
        changed = true;
      }
    }
    return changed;
  }

  /** The index of the largest value, where NaN is larger than any other. */
  static int largestAt(double[] values) {
    int largest = 0;
    for (int i = 1; i < values.length; i++) {
      largest = Double.compare(values[i], values[largest]) > 0 ? i : largest;
    }
    return largest;
  }

  int partOf(int position) {
    int found = Arrays.binarySearch(firstPosition, position);
    return found >= 0 ? found : ~found - 1;
  }

  Places places() {
    return new Places(this, holdsConstraints);
  }
}
