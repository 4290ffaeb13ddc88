package org.chordal.model.internal.judging;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.model.internal.RadixSort;
import org.chordal.model.internal.TermList;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a {@link Tableau}, or its columns.
 *
 * <p>A <em>position</em> is a scalar, or an entry in the upper triangle of a matrix. A
 * <em>node</em> is something that has a unit of its own. Each position has two nodes, mostly the
 * same one twice, and its unit is the geometric mean of theirs.
 */
final class Axis {
  /** Stands in for a size of zero, and keeps the scaled values finite. */
  private static final double LEAST_SIZE = 1e-150;

  final List<Part> parts;
  final int[] firstPosition;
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

  final Borders borders;

  private final int[] nodeBefore;
  private final boolean holdsConstraints;

  Axis(List<Part> parts, boolean holdsConstraints) {
    this.holdsConstraints = holdsConstraints;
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
    for (int k = 0; k < parts.size(); k++) {
      Part part = parts.get(k);
      for (int p = firstPosition[k]; p < firstPosition[k + 1]; p++) {
        firstNode[p] = nodeBefore[k] + node(part, rows.get(p), 0);
        secondNode[p] = nodeBefore[k] + node(part, columns.get(p), 1);
        copies[p] = rows.get(p) == columns.get(p) ? 1 : 2;
        affine[p] = part.affine().get(rows.get(p), columns.get(p));
        multiplier[p] = part.multiplier().get(rows.get(p), columns.get(p));
      }
      for (int t = 0; t < part.terms().size && part.terms().indices[t] < 0; t++) {
        offset[positionOfTerm[k][t]] = part.terms().values[t];
      }
    }
    borders = new Borders(this);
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

  /** The largest violation of a cone by one of the two values. */
  double violation(Function<Part, Part.Value> which) {
    return parts.stream().map(which).mapToDouble(Part.Value::violation).max().orElse(0);
  }

  /**
   * The same, with each value in units of its nodes' sizes. The prefix goes before a part's name.
   */
  Shortfall violation(Function<Part, Part.Value> which, double[] sizes, String prefix) {
    Shortfall worst = Shortfall.NONE;
    for (int k = 0; k < parts.size(); k++) {
      int part = k;
      // The first positions of a part are its diagonal.
      double violation =
          which
              .apply(parts.get(k))
              .violation(
                  row ->
                      1 / Math.sqrt(Math.max(LEAST_SIZE, mean(sizes, firstPosition[part] + row))));
      if (violation != 0) {
        worst =
            worst.or(
                new Shortfall(
                    violation,
                    error ->
                        prefix
                            + nameOfPart(part)
                            + " lies outside its cone by "
                            + error
                            + " of its size"));
      }
    }
    return worst;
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

  /** Sets to zero every position that has one of these nodes. */
  void clear(double[] values, BitSet nodes) {
    for (int p = 0; p < count; p++) {
      values[p] = nodes.get(firstNode[p]) || nodes.get(secondNode[p]) ? 0 : values[p];
    }
  }

  /** A name may come from a file, so its control characters are hidden. */
  private static String named(String kind, @Nullable String name, int index) {
    return kind + " " + (name == null ? index : "'" + name.replaceAll("\\p{Cc}", "?") + "'");
  }

  String nameOfPart(int part) {
    String name = parts.get(part).label().of(Part.Label.WHOLE);
    if (holdsConstraints) {
      return named("constraint", name, part);
    }
    int first = parts.get(0).units() == Part.Units.MATRIX ? 0 : 1;
    return part < first ? "the scalar variables" : named("matrix variable", name, part - first);
  }

  /** The name of a position's row if it has one, or else that of its part. */
  String nameAround(int part, int position) {
    return parts.get(part).units() != Part.Units.MATRIX
            && parts.get(part).label().of(position - firstPosition[part]) != null
        ? nameOf(position)
        : nameOfPart(part);
  }

  String nameOf(int position) {
    int found = Arrays.binarySearch(firstPosition, position);
    int part = found >= 0 ? found : ~found - 1;
    if (borders.standsForVector(firstNode[position])) {
      return "a low-rank term of " + nameOfPart(part);
    }
    if (parts.get(part).units() == Part.Units.MATRIX) {
      return "entry ("
          + (firstNode[position] - nodeBefore[part])
          + ", "
          + (secondNode[position] - nodeBefore[part])
          + ") of "
          + nameOfPart(part);
    }
    int row = position - firstPosition[part];
    String name = parts.get(part).label().of(row);
    if (holdsConstraints && name == null) {
      return "row " + row + " of " + nameOfPart(part);
    }
    return named(holdsConstraints ? "constraint" : "variable", name, row);
  }
}
