package org.chordal.transform.internal.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordal.internal.collect.Hashing;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.constants.Defaults;
import org.chordal.internal.matrix.MatrixEntries;
import org.chordal.model.Block;
import org.chordal.model.Problem;
import org.chordal.model.internal.RadixSort;
import org.chordal.transform.internal.Blocks;
import org.ejml.data.DMatrixSparseCSC;

/**
 * The scalar rows of a problem, or the columns of its scalar variables, as sparse vectors with
 * ascending keys. A key of a row is a scalar variable or an entry of a matrix variable. A key of a
 * column is a scalar row, an entry of a PSD constraint or a row of P. In both, the scalars come
 * first.
 */
final class SparseVectors {
  final int count;
  final int scalarKeyCount;
  final int keyCount;
  final int[] start;
  final int[] keys;
  final double[] values;

  /** The constants of the rows, or the costs of the minimisation. */
  final double[] offsets;

  private SparseVectors(Problem problem, boolean ofRows) {
    count = ofRows ? problem.scalarRowCount() : problem.variableCount();
    scalarKeyCount = ofRows ? problem.variableCount() : problem.scalarRowCount();
    offsets =
        ofRows
            ? new double[count]
            : Arrays.stream(problem.costs()).map(cost -> problem.sense().sign() * cost).toArray();
    DMatrixSparseCSC p = quadraticPart(problem, ofRows);
    // The keys of a line ascend if its scalars are visited before its matrices.
    int[] blocks =
        IntStream.concat(
                IntStream.range(0, Blocks.count(problem)).filter(b -> !isMatrix(problem, b)),
                IntStream.range(0, Blocks.count(problem))
                    .filter(b -> isMatrix(problem, b) && Blocks.isVariable(problem, b) == ofRows))
            .toArray();
    start = startsOfLines(problem, blocks, ofRows, p);
    keys = new int[start[count]];
    values = new double[keys.length];
    int[] next = start.clone();
    int nextKey = scalarKeyCount;
    for (int b : blocks) {
      nextKey += add(problem, b, ofRows, nextKey, next);
    }
    int firstOfP = nextKey;
    MatrixEntries.forEachNonzero(
        p,
        (row, column, value) -> {
          keys[next[column]] = firstOfP + row;
          values[next[column]++] = value;
        });
    keyCount = firstOfP + p.numRows;
  }

  private static boolean isMatrix(Problem problem, int block) {
    return Blocks.get(problem, block).cone().isPsd();
  }

  private int[] startsOfLines(Problem problem, int[] blocks, boolean ofRows, DMatrixSparseCSC p) {
    int[] starts = new int[count + 1];
    for (int b : blocks) {
      Block block = Blocks.get(problem, b);
      int firstRow = ofRows && !block.cone().isPsd() ? problem.firstScalarRow(b) : -1;
      for (int t = firstWithIndex(block); t < block.termCount(); t++) {
        starts[1 + (firstRow < 0 ? block.index(t) : firstRow + block.row(t))]++;
      }
    }
    MatrixEntries.forEachNonzero(p, (row, column, value) -> starts[1 + column]++);
    IntArrays.accumulate(starts);
    return starts;
  }

  /** Files the terms of a block in their lines, and returns how many new keys it has used. */
  private int add(Problem problem, int number, boolean ofRows, int firstKey, int[] next) {
    Block block = Blocks.get(problem, number);
    boolean isMatrix = block.cone().isPsd();
    boolean byRow = ofRows && !isMatrix;
    int[] positions = isMatrix ? numberPositions(block) : new int[0];
    int first = isMatrix ? firstKey : problem.firstScalarRow(number);
    int used = 0;
    for (int t = 0; t < block.termCount(); t++) {
      Interruption.check(t);
      int row = first + (isMatrix ? positions[t] : block.row(t));
      if (block.index(t) != Block.CONSTANT) {
        int at = next[byRow ? row : block.index(t)]++;
        keys[at] = byRow ? block.index(t) : row;
        values[at] = block.value(t);
        used = isMatrix ? Math.max(used, positions[t] + 1) : 0;
      } else if (byRow) {
        offsets[row] = block.value(t);
      }
    }
    return used;
  }

  private static int firstWithIndex(Block block) {
    return block.termCount() > 0 && block.index(0) == Block.CONSTANT ? block.endOfIndex(0) : 0;
  }

  private SparseVectors(SparseVectors all, int[] droppedKeyOf) {
    count = all.count;
    scalarKeyCount = all.scalarKeyCount;
    keyCount = all.keyCount;
    offsets = all.offsets;
    start = new int[count + 1];
    keys = new int[all.keys.length];
    values = new double[keys.length];
    for (int line = 0, next = 0; line < count; start[++line] = next) {
      for (int p = all.start[line]; p < all.start[line + 1]; p++) {
        if (all.keys[p] != droppedKeyOf[line]) {
          keys[next] = all.keys[p];
          values[next++] = all.values[p];
        }
      }
    }
  }

  private static DMatrixSparseCSC quadraticPart(Problem problem, boolean ofRows) {
    return ofRows || !problem.hasQuadraticCosts()
        ? new DMatrixSparseCSC(0, 0)
        : problem.quadraticCosts();
  }

  static SparseVectors ofRows(Problem problem) {
    return new SparseVectors(problem, true);
  }

  static SparseVectors ofColumns(Problem problem) {
    return new SparseVectors(problem, false);
  }

  /** For each term that has an index, a number that only the terms at its position share. */
  private static int[] numberPositions(Block block) {
    int first = firstWithIndex(block);
    int[] rows = new int[block.termCount() - first];
    int[] columns = new int[rows.length];
    for (int t = 0; t < rows.length; t++) {
      rows[t] = block.row(first + t);
      columns[t] = block.column(first + t);
    }
    int[] numbers = new int[block.termCount()];
    int previous = -1;
    int number = -1;
    for (int t : RadixSort.order(rows.length, rows, columns)) {
      number +=
          previous < 0 || rows[t] != rows[previous] || columns[t] != columns[previous] ? 1 : 0;
      numbers[first + t] = number;
      previous = t;
    }
    return numbers;
  }

  /** These lines, each without one key. A negative key is none. */
  SparseVectors without(int[] keyOf) {
    return new SparseVectors(this, keyOf);
  }

  /** The sets of two or more of these lines that are multiples of each other, and not empty. */
  List<int[]> parallelSets(int[] lines) {
    int[] hashes = new int[lines.length];
    Arrays.setAll(hashes, k -> hashOfDirection(lines[k]));
    int[] order = RadixSort.order(lines.length, hashes);
    List<int[]> sets = new ArrayList<>();
    IntList parallel = new IntList();
    for (int from = 0, to; from < order.length; from = to) {
      Interruption.check(from);
      parallel.clear();
      for (to = from; to < order.length && hashes[order[to]] == hashes[order[from]]; to++) {
        int line = lines[order[to]];
        if (length(line) > 0 && (to == from || isParallel(line, lines[order[from]]))) {
          parallel.add(line);
        }
      }
      if (parallel.size() > 1) {
        sets.add(parallel.toArray());
      }
    }
    return sets;
  }

  /** Ratios are hashed at single precision, so rounding seldom parts two parallel lines. */
  private int hashOfDirection(int line) {
    long hash = 0;
    for (int p = start[line]; p < start[line + 1]; p++) {
      int ratio = Float.floatToIntBits((float) (values[p] / leading(line)));
      hash = Hashing.mix(hash + ((long) keys[p] << 32) + ratio);
    }
    return (int) (hash >>> 33);
  }

  private boolean isParallel(int line, int other) {
    boolean agrees = length(line) == length(other);
    for (int p = start[line], q = start[other]; agrees && p < start[line + 1]; p++, q++) {
      double ratio = values[p] / leading(line) / (values[q] / leading(other));
      agrees = keys[p] == keys[q] && Math.abs(ratio - 1) <= Defaults.Frozen.CANCELLATION;
    }
    return agrees;
  }

  /** For two parallel lines. */
  Combination asMultiple(int line, int other) {
    return Combination.ofMultiple(line, other, leading(line) / leading(other));
  }

  int length(int line) {
    return start[line + 1] - start[line];
  }

  /** The first nonzero of a line that has one. */
  double leading(int line) {
    return values[start[line]];
  }
}
