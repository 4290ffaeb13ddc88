package org.chordal.model.internal;

/** The upper triangle of a matrix, listed column by column. */
public final class Triangle {
  private Triangle() {}

  /** The number of entries before a column, which is also the size of a triangle of that order. */
  public static long before(int column) {
    return column * (column + 1L) / 2;
  }

  /** The column of the entry at a place in the list. */
  public static int columnAt(long place) {
    return (int) ((Math.sqrt(8.0 * place + 1) - 1) / 2);
  }
}
