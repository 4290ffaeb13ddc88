package org.chordal.io.sdpa;

import java.io.IOException;
import java.nio.file.Path;
import org.chordal.form.Reformulation;
import org.chordal.io.FormatException;
import org.chordal.io.ReadOptions;
import org.chordal.io.internal.LineScanner;
import org.chordal.io.internal.StagedFile;
import org.chordal.io.internal.TextOutput;
import org.chordal.model.Problem;
import org.chordal.model.Solution;

/**
 * SDPA's sparse and dense formats: minimise c'x with sum x_i F_i - F_0 PSD. Each block of the file
 * is a constraint with the constant -F_0, and a diagonal block is a nonnegative cone.
 */
public final class SdpaFormat {
  private SdpaFormat() {}

  /** Reads a problem with {@link ReadOptions#defaults()}. */
  public static Problem read(Path file) throws IOException {
    return read(file, ReadOptions.defaults());
  }

  /** Reads a problem in one pass. */
  public static Problem read(Path file, ReadOptions options) throws IOException {
    try (LineScanner scanner = new LineScanner(file)) {
      return new SdpaReader(scanner, options).readSparse();
    }
  }

  /**
   * Writes a problem so that every number reads back exactly. One of another shape is written as
   * {@link Reformulation#asSdpa} states it.
   *
   * @throws IllegalArgumentException naming what the format cannot hold
   */
  public static void write(Problem problem, Path file) throws IOException {
    SdpaWriter writer = new SdpaWriter(problem);
    StagedFile.write(file, out -> writer.writeSparse(new TextOutput(out)));
  }

  /** Reads the dense format, whose matrices must be symmetric. */
  public static Problem readDense(Path file) throws IOException {
    try (LineScanner scanner = new LineScanner(file)) {
      return new SdpaReader(scanner, ReadOptions.defaults()).readDense();
    }
  }

  /** Writes the dense format, as {@link #write} does the sparse one. */
  public static void writeDense(Problem problem, Path file) throws IOException {
    SdpaWriter writer = new SdpaWriter(problem);
    StagedFile.write(file, out -> writer.writeDense(new TextOutput(out)));
  }

  /**
   * Tells the two formats apart by their first lines of data. Those of a dense file may look like
   * entries, if it has five numbers in a line; it is then dense if it reads as such to its end.
   */
  public static boolean isDense(Path file) throws IOException {
    try (LineScanner scanner = new LineScanner(file)) {
      if (new SdpaReader(scanner, ReadOptions.defaults()).looksDense()) {
        return true;
      }
    }
    Problem dense;
    try {
      dense = readDense(file);
    } catch (FormatException notDense) {
      return false;
    }
    // A matrix is not symmetric by chance, but a few diagonal entries can mean either.
    return dense.constraints().stream().anyMatch(block -> block.cone().isPsd() && block.size() > 1)
        || !readsAsSparse(file);
  }

  private static boolean readsAsSparse(Path file) throws IOException {
    try {
      read(file);
      return true;
    } catch (FormatException notSparse) {
      return false;
    }
  }

  /**
   * Reads the output file of SDPA, run on what {@link #write} gives for {@code problem}, to be
   * judged at {@code tolerance}. If too few digits were printed for a verdict, the message says so.
   */
  public static Solution readReport(Path file, Problem problem, double tolerance)
      throws IOException {
    Reformulation sdpa = Reformulation.asSdpa(problem);
    try (LineScanner scanner = new LineScanner(file)) {
      return sdpa.recover(new SdpaReport(scanner).read(sdpa.problem(), tolerance));
    }
  }
}
