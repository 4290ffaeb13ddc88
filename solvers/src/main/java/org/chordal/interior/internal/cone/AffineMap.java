package org.chordal.interior.internal.cone;

import java.util.List;
import org.chordal.internal.collect.Capacity;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.concurrent.Parallel;
import org.chordal.model.Block;

/** The map s = Ax + b from the variables to the slots of all cones, in flat arrays. */
public final class AffineMap {
  private static final int TERMS_PER_TASK = 50_000;

  // A run is the terms of one variable, or the constants, in one cone.
  private final int[] variableOfRun;
  private final int[] firstOfRun;
  private final double[] sumOfRun;

  /** Tasks begin where cones do, so that no two share a slot. */
  private final int[] firstRunOfTask;

  // A term off the diagonal has two slots, and any other one slot twice.
  private final int[] slots;
  private final int[] mirrors;
  private final double[] values;
  private double largestConstant;

  AffineMap(List<ConeBlock> cones) {
    int count =
        Capacity.checked(
            cones.stream().mapToLong(cone -> cone.data.termCount()).sum(), "the problem's terms");
    slots = new int[count];
    mirrors = new int[count];
    values = new double[count];
    IntList variables = new IntList();
    IntList runs = new IntList();
    IntList tasks = new IntList();
    int at = 0;
    for (ConeBlock cone : cones) {
      if (tasks.isEmpty() || at >= (long) tasks.size() * TERMS_PER_TASK) {
        tasks.add(runs.size());
      }
      Block data = cone.data;
      for (int t = 0; t < data.termCount(); t++, at++) {
        if (t == 0 || data.index(t) != data.index(t - 1)) {
          variables.add(data.index(t));
          runs.add(at);
        }
        setTerm(at, cone, t);
      }
    }
    tasks.add(runs.size());
    runs.add(count);
    variableOfRun = variables.toArray();
    firstOfRun = runs.toArray();
    firstRunOfTask = tasks.toArray();
    sumOfRun = new double[variableOfRun.length];
  }

  private void setTerm(int at, ConeBlock cone, int term) {
    int row = cone.data.row(term);
    int column = cone.data.column(term);
    slots[at] = cone.slot(row, column);
    mirrors[at] = cone.slot(column, row);
    values[at] = cone.data.value(term) * cone.weight(row, column);
    if (cone.data.index(term) == Block.CONSTANT) {
      largestConstant = Math.max(largestConstant, Math.abs(cone.data.value(term)));
    }
  }

  public double largestConstant() {
    return largestConstant;
  }

  /** Adds Ax plus a multiple of b to the result. */
  public void addAffine(double[] x, double constantWeight, double[] result) {
    Parallel.forEach(
        firstRunOfTask.length - 1,
        task -> {
          for (int run = firstRunOfTask[task]; run < firstRunOfTask[task + 1]; run++) {
            int variable = variableOfRun[run];
            addRun(run, variable == Block.CONSTANT ? constantWeight : x[variable], result);
          }
        });
  }

  private void addRun(int run, double factor, double[] result) {
    for (int t = firstOfRun[run]; t < firstOfRun[run + 1] && factor != 0; t++) {
      double sum = result[slots[t]] + factor * values[t];
      result[slots[t]] = sum;
      result[mirrors[t]] = sum;
    }
  }

  /** Adds a multiple of A'y to the result, and returns b'y. */
  public double addAdjoint(double factor, double[] y, double[] result) {
    Parallel.forEach(
        firstRunOfTask.length - 1,
        task -> {
          for (int run = firstRunOfTask[task]; run < firstRunOfTask[task + 1]; run++) {
            sumOfRun[run] = dot(run, y);
          }
        });
    double ofConstants = 0;
    for (int run = 0; run < sumOfRun.length; run++) {
      if (variableOfRun[run] == Block.CONSTANT) {
        ofConstants += sumOfRun[run];
      } else {
        result[variableOfRun[run]] += factor * sumOfRun[run];
      }
    }
    return ofConstants;
  }

  private double dot(int run, double[] y) {
    double sum = 0;
    for (int t = firstOfRun[run]; t < firstOfRun[run + 1]; t++) {
      sum += (slots[t] == mirrors[t] ? 1 : 2) * values[t] * y[slots[t]];
    }
    return sum;
  }
}
