package org.chordal.io.matrixmarket;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import org.chordal.io.internal.Limits;
import org.chordal.io.internal.LineScanner;
import org.chordal.io.internal.StagedFile;
import org.chordal.io.internal.TextOutput;
import org.chordal.pattern.SparsityPattern;
import org.ejml.data.DMatrixRMaj;

/** Matrix Market's coordinate format, read as a symmetric pattern. */
public final class MatrixMarketFormat {
  private static final Set<String> SYMMETRIES =
      Set.of("general", "symmetric", "skew-symmetric", "hermitian");

  private MatrixMarketFormat() {}

  /** Writes a pattern by its lower triangle, diagonal included. */
  public static void write(SparsityPattern pattern, Path file) throws IOException {
    StagedFile.write(
        file,
        stream -> {
          TextOutput out = new TextOutput(stream);
          out.field("%%MatrixMarket matrix coordinate pattern symmetric").endLine();
          out.field(pattern.order())
              .field(pattern.order())
              .field((long) pattern.order() + pattern.edgeCount())
              .endLine();
          for (int column = 0; column < pattern.order(); column++) {
            out.field(column + 1).field(column + 1).endLine();
            for (int row : pattern.neighbors(column)) {
              if (row > column) {
                out.field(row + 1).field(column + 1).endLine();
              }
            }
          }
          out.flush();
        });
  }

  /** Reads the positions of a square matrix's nonzeros. Stored zeros are left out. */
  public static SparsityPattern readPattern(Path file) throws IOException {
    try (LineScanner in = new LineScanner(file)) {
      int valuesPerEntry = readBanner(in);
      if (!nextDataLine(in)) {
        throw in.fault("the file ends before the line of sizes");
      }
      int order = in.nextInt("the number of rows", 1, Limits.ORDER);
      int columns = in.nextInt("the number of columns", 1, Limits.ORDER);
      int count = in.nextInt("the number of entries", 0, Limits.ENTRIES);
      if (columns != order) {
        throw in.fault(
            "the matrix is " + order + " x " + columns + ", but a pattern must be square");
      }
      SparsityPattern.Builder pattern = SparsityPattern.builder(order);
      for (int read = 0; read < count; read++) {
        if (!nextDataLine(in)) {
          throw in.fault("the file ends after " + read + " of its " + count + " entries");
        }
        int row = in.nextInt("the row", 1, order);
        int column = in.nextInt("the column", 1, order);
        boolean nonzero = valuesPerEntry == 0;
        for (int k = 0; k < valuesPerEntry; k++) {
          nonzero |= in.nextDouble("the value") != 0;
        }
        in.requireNoMoreNumbers("the numbers of one entry");
        if (nonzero) {
          pattern.add(row - 1, column - 1);
        }
      }
      if (nextDataLine(in)) {
        throw in.fault("the file has more than the " + count + " entries that it announces");
      }
      return pattern.build();
    }
  }

  /** Writes a dense matrix in the array layout, so that every number reads back exactly. */
  public static void write(DMatrixRMaj matrix, Path file) throws IOException {
    StagedFile.write(
        file,
        stream -> {
          TextOutput out = new TextOutput(stream);
          out.field("%%MatrixMarket matrix array real general")
              .endLine()
              .field(matrix.numRows)
              .field(matrix.numCols)
              .endLine();
          for (int p = 0; p < matrix.getNumElements(); p++) {
            out.field(matrix.get(p % matrix.numRows, p / matrix.numRows)).endLine();
          }
          out.flush();
        });
  }

  private static int readBanner(LineScanner in) throws IOException {
    if (!in.nextLine()
        || !in.word().equalsIgnoreCase("%%MatrixMarket")
        || !in.word().equalsIgnoreCase("matrix")) {
      throw in.fault("the file does not start with '%%MatrixMarket matrix'");
    }
    if (!in.word().equalsIgnoreCase("coordinate")) {
      throw in.fault("only the coordinate layout is supported, not the array layout");
    }
    int values =
        switch (in.word().toLowerCase(Locale.ROOT)) {
          case "pattern" -> 0;
          case "real", "double", "integer" -> 1;
          case "complex" -> 2;
          default -> throw in.fault("the field must be pattern, integer, real or complex");
        };
    if (!SYMMETRIES.contains(in.word().toLowerCase(Locale.ROOT))) {
      throw in.fault("the symmetry must be general, symmetric, skew-symmetric or hermitian");
    }
    return values;
  }

  private static boolean nextDataLine(LineScanner in) throws IOException {
    while (in.nextLine()) {
      if (in.peek() != '%') {
        return true;
      }
    }
    return false;
  }
}
