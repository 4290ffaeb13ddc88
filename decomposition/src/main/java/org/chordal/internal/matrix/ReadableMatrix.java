package org.chordal.internal.matrix;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;

/** A sparse matrix that prints its size and its first entries, where EJML's prints an address. */
// The warnings are about EJML's own generic overrides.
@SuppressWarnings("unchecked")
public final class ReadableMatrix extends DMatrixSparseCSC {
  private static final long serialVersionUID = 1;

  /** The most rows and columns that are printed. */
  private static final int SHOWN = 8;

  private static final MathContext DIGITS = new MathContext(5);

  public ReadableMatrix(int rows, int columns, int capacity) {
    super(rows, columns, capacity);
  }

  /** Such as "2 x 3 matrix [1, 0, 0; 0, 0, 1]". */
  @Override
  public String toString() {
    return "%s x %s matrix %s"
        .formatted(numRows, numCols, corner(numRows, numCols, (i, j) -> number(get(i, j))));
  }

  /** The first rows and columns of any matrix, such as "[1, 0; 0, 1]". */
  public static String corner(int rows, int columns, BiFunction<Integer, Integer, String> entry) {
    return "[" + shortened(rows, "; ", i -> shortened(columns, ", ", j -> entry.apply(i, j))) + "]";
  }

  private static String shortened(int count, String separator, IntFunction<String> item) {
    return IntStream.range(0, Math.min(count, SHOWN))
        .mapToObj(item)
        .collect(Collectors.joining(separator, "", count > SHOWN ? separator + "..." : ""));
  }

  /** A number in at most five digits. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? Double.toString(new BigDecimal(value, DIGITS).doubleValue())
            .replaceFirst("\\.0($|(?=E))", "")
        : Double.toString(value);
  }
}
