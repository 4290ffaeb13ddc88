package org.chordal.internal.vector;

import java.util.Arrays;

/** Operations on whole arrays and on runs within them. */
public final class Vectors {
  private Vectors() {}

  public static void addMultiple(int length, double[] sum, double factor, double[] other) {
    for (int i = 0; i < length; i++) {
      sum[i] += factor * other[i];
    }
  }

  public static void addMultiple(double[] sum, double factor, double[] other) {
    addMultiple(sum.length, sum, factor, other);
  }

  public static void addMultiple(
      int length, double[] sum, int at, double factor, double[] other, int from) {
    for (int i = 0; i < length; i++) {
      sum[at + i] += factor * other[from + i];
    }
  }

  public static double dot(double[] a, double[] b) {
    return dot(a.length, a, 0, b, 0);
  }

  /** Four sums, since each addition to one must wait for the one before. */
  public static double dot(int length, double[] a, int first, double[] b, int second) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 4 <= length; i += 4) {
      s0 += a[first + i] * b[second + i];
      s1 += a[first + i + 1] * b[second + i + 1];
      s2 += a[first + i + 2] * b[second + i + 2];
      s3 += a[first + i + 3] * b[second + i + 3];
    }
    for (; i < length; i++) {
      s0 += a[first + i] * b[second + i];
    }
    return s0 + s1 + (s2 + s3);
  }

  public static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  public static double largestMagnitude(double[] vector) {
    return largestMagnitude(vector, 0, vector.length);
  }

  static double largestMagnitude(double[] vector, int from, int to) {
    double largest = 0;
    for (int i = from; i < to; i++) {
      // Math.max is slow, and is needed only where the comparison fails, as it does on NaN.
      double magnitude = Math.abs(vector[i]);
      largest = magnitude <= largest ? largest : Math.max(largest, magnitude);
    }
    return largest;
  }

  public static void scale(int length, double[] vector, int at, double factor) {
    for (int i = at; i < at + length; i++) {
      vector[i] *= factor;
    }
  }

  public static double[] ones(int length) {
    double[] ones = new double[length];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** Entry by entry. */
  public static double[] product(double[] a, double[] b) {
    double[] product = new double[a.length];
    Arrays.setAll(product, i -> a[i] * b[i]);
    return product;
  }
}
