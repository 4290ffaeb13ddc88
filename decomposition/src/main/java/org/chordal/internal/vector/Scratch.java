package org.chordal.internal.vector;

/** An array for intermediate results, which grows to the largest length asked for. */
public final class Scratch {
  private double[] array = {};

  /** At least so many doubles. They keep their values unless the array has to grow. */
  public double[] of(int length) {
    if (array.length < length) {
      array = new double[length];
    }
    return array;
  }
}
