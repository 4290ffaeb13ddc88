package org.chordal.internal.vector;

import org.chordal.internal.concurrent.Parallel;

/**
 * Operations on arrays that outgrow the cache, in parallel. The pieces have a fixed length, so that
 * a sum does not depend on the threads.
 */
public final class LongVectors {
  /** About as long to work through as a thread takes to wake. */
  private static final int PIECE = 1 << 16;

  private LongVectors() {}

  private interface Piece {
    double visit(int from, int to);
  }

  private static double[] byPieces(int from, int to, Piece piece) {
    double[] results = new double[(int) (((long) to - from + PIECE - 1) / PIECE)];
    Parallel.forEach(
        results.length,
        k -> {
          int first = from + k * PIECE;
          results[k] = piece.visit(first, first + Math.min(PIECE, to - first));
        });
    return results;
  }

  /** Of the entries from one index up to another. */
  public static double dot(double[] a, double[] b, int first, int end) {
    double sum = 0;
    for (double part :
        byPieces(first, end, (from, to) -> Vectors.dot(to - from, a, from, b, from))) {
      sum += part;
    }
    return sum;
  }

  public static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  public static double largestMagnitude(double[] vector) {
    return Vectors.largestMagnitude(
        byPieces(0, vector.length, (from, to) -> Vectors.largestMagnitude(vector, from, to)));
  }

  public static void setMultiple(double[] result, double factor, double[] other) {
    byPieces(
        0,
        result.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            result[i] = factor * other[i];
          }
          return 0;
        });
  }

  /** The result may be the same array as the base. */
  public static void setSum(double[] result, double[] base, double factor, double[] other) {
    byPieces(
        0,
        result.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            result[i] = base[i] + factor * other[i];
          }
          return 0;
        });
  }
}
