package org.chordal.dense;

/**
 * A matrix inside an array, without its size. Entry (i, j) is {@code data[offset + i * stride +
 * j]}, or with i and j exchanged if the view is transposed.
 *
 * @param data the array, which is shared and not copied
 * @param offset the index of entry (0, 0)
 * @param stride the distance between two stored rows
 * @param isTransposed whether the stored rows are read as columns
 */
public record View(double[] data, int offset, int stride, boolean isTransposed) {
  /** A matrix that is stored by rows, as EJML's are. */
  public static View byRows(double[] data, int offset, int stride) {
    return new View(data, offset, stride, false);
  }

  /** The index of an entry in the array. */
  public int index(int row, int column) {
    return offset + (isTransposed ? column * stride + row : row * stride + column);
  }

  /** The part that begins at an entry. */
  public View from(int row, int column) {
    return new View(data, index(row, column), stride, isTransposed);
  }

  /** The same entries, with rows and columns exchanged. */
  public View transposed() {
    return new View(data, offset, stride, !isTransposed);
  }
}
