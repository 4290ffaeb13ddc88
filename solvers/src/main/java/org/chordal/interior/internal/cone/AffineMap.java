package org.chordal.interior.internal.cone;

import java.util.List;
import org.chordal.internal.collect.Capacity;
import org.chordal.model.Block;

/** The map s = Ax + b from the variables to the slots of all cones, in flat arrays. */
public final class AffineMap {
  // The constants come first. A term off the diagonal has two slots, and any other one slot twice.
  private final int constantCount;
  private double largestConstant;
  private final int[] variables;
  private final int[] slots;
  private final int[] mirrors;
  private final double[] values;

  AffineMap(List<ConeBlock> cones) {
    int count =
        Capacity.checked(
            cones.stream().mapToLong(cone -> cone.data.termCount()).sum(), "the problem's terms");
    constantCount =
        cones.stream()
            .map(cone -> cone.data)
            .filter(data -> data.termCount() > 0 && data.index(0) == Block.CONSTANT)
            .mapToInt(data -> data.endOfIndex(0))
            .sum();
    variables = new int[count];
    slots = new int[count];
    mirrors = new int[count];
    values = new double[count];
    int nextConstant = 0;
    int nextOther = constantCount;
    for (ConeBlock cone : cones) {
      Block data = cone.data;
      for (int t = 0; t < data.termCount(); t++) {
        int at = data.index(t) == Block.CONSTANT ? nextConstant++ : nextOther++;
        largestConstant =
            Math.max(largestConstant, at < constantCount ? Math.abs(data.value(t)) : 0);
        variables[at] = data.index(t);
        slots[at] = cone.slot(data.row(t), data.column(t));
        mirrors[at] = cone.slot(data.column(t), data.row(t));
        values[at] = data.value(t) * cone.weight(data.row(t), data.column(t));
      }
    }
  }

  public double largestConstant() {
    return largestConstant;
  }

  /** Adds Ax plus a multiple of b to the result. */
  public void addAffine(double[] x, double constantWeight, double[] result) {
    for (int t = constantWeight == 0 ? constantCount : 0; t < values.length; t++) {
      double sum =
          result[slots[t]] + values[t] * (t < constantCount ? constantWeight : x[variables[t]]);
      result[slots[t]] = sum;
      result[mirrors[t]] = sum;
    }
  }

  /** Adds a multiple of A'y to the result. */
  public void addAdjoint(double factor, double[] y, double[] result) {
    for (int t = constantCount; t < values.length; t++) {
      result[variables[t]] += factor * product(t, y);
    }
  }

  /** b'y. */
  public double dotConstants(double[] y) {
    double sum = 0;
    for (int t = 0; t < constantCount; t++) {
      sum += product(t, y);
    }
    return sum;
  }

  private double product(int term, double[] y) {
    return (slots[term] == mirrors[term] ? 1 : 2) * values[term] * y[slots[term]];
  }
}
