package org.chordal.io.sdpa;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.chordal.internal.DoubleList;
import org.chordal.internal.IntList;
import org.chordal.internal.Words;
import org.chordal.io.FormatException;
import org.chordal.io.ReadOptions;
import org.chordal.io.internal.FileEntries;
import org.chordal.io.internal.Limits;
import org.chordal.io.internal.LineScanner;
import org.chordal.model.Cone;
import org.chordal.model.Problem;

/** Reads SDPA's sparse format, with the {@code *INTEGER} section that SCIP-SDP adds. */
final class SdpaReader {
  private final LineScanner in;
  private final ReadOptions options;
  private final IntList integers = new IntList();
  private int variableCount;
  private boolean inIntegerSection;

  SdpaReader(LineScanner in, ReadOptions options) {
    this.in = in;
    this.options = options;
  }

  Problem read() throws IOException {
    requireDataLine("the number of variables");
    if (!in.atNumber()) {
      throw in.fault(
          "expected the number of variables; a title or comment must start with \" or *");
    }
    variableCount = in.nextInt("the number of variables", 1, Limits.ORDER);
    continueHeader("the number of blocks");
    List<Cone> cones = readCones(in.nextInt("the number of blocks", 1, Limits.ORDER));
    Problem.Builder problem = Problem.builder(readCosts());
    FileEntries[] entries = new FileEntries[cones.size()];
    Arrays.setAll(entries, block -> new FileEntries());
    for (int count = 0; nextDataLine(); count++) {
      if (count == Limits.ENTRIES) {
        throw in.fault("the file has more than the limit of " + Limits.ENTRIES + " entries");
      }
      int matrix = in.nextInt("the matrix number", 0, variableCount);
      int block = in.nextInt("the block number", 1, cones.size()) - 1;
      BlockEntry entry = BlockEntry.read(in, block, cones.get(block));
      entries[block].add(
          matrix - 1,
          entry.row(),
          entry.column(),
          matrix == 0 ? -entry.value() : entry.value(),
          in.line());
    }
    for (int block = 0; block < entries.length; block++) {
      problem.constraint(entries[block].toBlock(cones.get(block), in.file(), options));
      entries[block] = new FileEntries();
    }
    return problem.integers(integers.toArray()).build();
  }

  private List<Cone> readCones(int count) throws IOException {
    List<Cone> cones = new ArrayList<>();
    long rows = 0;
    while (cones.size() < count) {
      continueHeader("the sizes of all " + count + " blocks");
      int size = in.nextInt("a block size", -Limits.ORDER, Limits.ORDER);
      rows += Math.abs(size);
      if (size == 0 || rows > Limits.ORDER) {
        throw in.fault(
            size == 0
                ? "a block size is zero"
                : "the blocks have more than the limit of " + Limits.ORDER + " rows");
      }
      cones.add(size > 0 ? Cone.psd(size) : Cone.nonnegative(-size));
    }
    in.requireNoMoreNumbers(Words.count(count, "block size"));
    return cones;
  }

  private double[] readCosts() throws IOException {
    String all = "all " + variableCount + " objective coefficients";
    requireDataLine(all);
    DoubleList costs = new DoubleList();
    while (costs.size() < variableCount) {
      if (!in.hasMore() || atComment()) {
        requireDataLine(all);
      }
      costs.add(in.nextDouble("an objective coefficient"));
    }
    in.requireNoMoreNumbers(Words.count(variableCount, "objective coefficient"));
    return costs.toArray();
  }

  /** Words after a header number, as in "2 = mDIM", end its line. */
  private void continueHeader(String expected) throws IOException {
    if (!in.atNumber()) {
      requireDataLine(expected);
    }
  }

  private void requireDataLine(String expected) throws IOException {
    if (!nextDataLine()) {
      throw in.fault("the file ends before " + expected);
    }
  }

  private boolean atComment() {
    return in.peek() == '"' || in.peek() == '*';
  }

  private boolean nextDataLine() throws IOException {
    while (in.nextLine()) {
      if (!atComment()) {
        return true;
      }
      boolean starred = in.peek() == '*';
      in.skipCharacter();
      if (starred && variableCount > 0) {
        readExtension();
      }
    }
    return false;
  }

  private void readExtension() throws FormatException {
    if (inIntegerSection && Character.isDigit(in.peek())) {
      integers.add(in.nextInt("an integer variable", 1, variableCount) - 1);
      return;
    }
    String keyword = in.word().toUpperCase(Locale.ROOT);
    if (keyword.equals("RANK1") && !in.hasMore()) {
      throw in.fault("rank-one constraints (*RANK1) are not supported");
    }
    inIntegerSection |= keyword.equals("INTEGER") && !in.hasMore();
  }
}
