package org.chordal.io.sedumi;

import java.util.Objects;
import org.chordal.internal.matrix.MatrixEntries;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sparse;

/** A real matrix of a MAT-file, sparse or dense. Every fault is an IllegalArgumentException. */
record Numbers(String name, Matrix matrix) {
  /** Receives a nonzero of a vector. */
  interface Element {
    void visit(int index, double value);
  }

  static Numbers of(String name, Array array) {
    if (!(array instanceof Matrix matrix) || array.getNumDimensions() != 2) {
      throw new IllegalArgumentException(name + " must be a matrix of numbers");
    }
    if (matrix.isComplex()) {
      throw complex(name + " is complex");
    }
    return new Numbers(name, matrix);
  }

  static IllegalArgumentException complex(String sign) {
    return new IllegalArgumentException(
        sign
            + ", and complex data is not supported; write each Hermitian block A + iB as the real [A -B; B A]");
  }

  int rows() {
    return matrix.getNumRows();
  }

  int columns() {
    return matrix.getNumCols();
  }

  /** The length of a row or a column. */
  int length() {
    if (Math.min(rows(), columns()) > 1) {
      throw new IllegalArgumentException(name + " must be a vector, not " + size());
    }
    return rows() * columns();
  }

  String size() {
    return rows() + " x " + columns();
  }

  void forEachNonzero(MatrixEntries.Visitor visitor) {
    MatrixEntries.Visitor checked =
        (row, column, value) -> {
          if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(
                name + "(" + (row + 1) + ", " + (column + 1) + ") is " + value);
          }
          if (value != 0) {
            visitor.visit(Objects.checkIndex(row, rows()), column, value);
          }
        };
    try {
      if (matrix instanceof Sparse sparse) {
        sparse.forEach((row, column, real, imaginary) -> checked.visit(row, column, real));
      } else {
        for (int p = 0; p < (long) rows() * columns(); p++) {
          checked.visit(p % rows(), p / rows(), matrix.getDouble(p));
        }
      }
    } catch (IndexOutOfBoundsException damage) {
      throw new IllegalArgumentException(name + " is damaged: an index lies outside it", damage);
    }
  }

  /** A vector must have this length, or be empty or a single 0, which stand for all zeros. */
  void forEachElement(long length, Element element) {
    int given = length();
    Runnable refusal =
        () -> {
          throw new IllegalArgumentException(
              name + " has " + given + " entries, where " + length + " are needed");
        };
    if (given != length && given > 1) {
      refusal.run();
    }
    forEachNonzero(
        given == length
            ? (row, column, value) -> element.visit(row + column, value)
            : (row, column, value) -> refusal.run());
  }
}
