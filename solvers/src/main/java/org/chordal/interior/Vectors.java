package org.chordal.interior;

import java.util.Arrays;

/** Operations on whole arrays and on runs within them. */
final class Vectors {
  private Vectors() {}

  static void addMultiple(int length, double[] sum, double factor, double[] other) {
    for (int i = 0; i < length; i++) {
      sum[i] += factor * other[i];
    }
  }

  static void addMultiple(double[] sum, double factor, double[] other) {
    addMultiple(sum.length, sum, factor, other);
  }

  static void addMultiple(
      int length, double[] sum, int at, double factor, double[] other, int from) {
    for (int i = 0; i < length; i++) {
      sum[at + i] += factor * other[from + i];
    }
  }

  static double dot(double[] a, double[] b) {
    return dot(a.length, a, 0, b, 0);
  }

  static double dot(int length, double[] a, int first, double[] b, int second) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += a[first + i] * b[second + i];
    }
    return sum;
  }

  static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  static double largestMagnitude(double[] vector) {
    return Arrays.stream(vector).map(Math::abs).max().orElse(0);
  }
}
