package org.chordal.io.internal;

import java.nio.file.Path;
import org.chordal.internal.IntList;
import org.chordal.io.FormatException;
import org.chordal.io.ReadOptions;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.internal.TermList;

/** The entries that a file gives for one block, with their lines, until repeats are settled. */
public final class FileEntries {
  private final TermList terms = new TermList(4);
  // Negated for an entry below the diagonal.
  private final IntList lines = new IntList(4);

  public void add(int index, int row, int column, double value, int line) {
    terms.add(index, row, column, value);
    lines.add(row > column ? -line : line);
  }

  /**
   * An entry and its mirror image with one value count once. Any other repeat is refused, since
   * solvers disagree on what it means.
   */
  public Block toBlock(Cone cone, Path file, ReadOptions options) throws FormatException {
    Block.Builder block = Block.builder(cone);
    int[] order = terms.sorted();
    int mirrored = 0;
    int end;
    for (int first = 0; first < order.length; first = end) {
      int term = order[first];
      end = first + 1;
      while (end < order.length && terms.compare(term, order[end]) == 0) {
        end++;
      }
      if (end > first + 1) {
        boolean pair = isMirrorPair(term, order[first + 1]);
        if (!pair || end > first + 2) {
          int repeat = order[pair ? first + 2 : first + 1];
          throw new FormatException(
              file,
              lineOf(repeat),
              "lines "
                  + lineOf(term)
                  + " and "
                  + lineOf(repeat)
                  + " both give a value for one position");
        }
        if (mirrored++ == 0) {
          options
              .warnings()
              .accept(
                  file
                      + ", lines "
                      + lineOf(term)
                      + " and "
                      + lineOf(order[first + 1])
                      + ": an entry is given in both triangles; such entries count once");
        }
      }
      block.add(terms.indices[term], terms.rows[term], terms.columns[term], terms.values[term]);
    }
    return block.build();
  }

  private boolean isMirrorPair(int first, int second) {
    return (lines.get(first) < 0) != (lines.get(second) < 0)
        && terms.values[first] == terms.values[second];
  }

  private int lineOf(int term) {
    return Math.abs(lines.get(term));
  }
}
