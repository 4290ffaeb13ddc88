package org.chordal.interior.internal.cone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.chordal.interior.internal.newton.NewtonPattern;
import org.chordal.internal.collect.Capacity;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.concurrent.Parallel;
import org.chordal.internal.vector.LongVectors;
import org.chordal.model.Block;
import org.chordal.model.Problem;
import org.chordal.model.SymmetricMatrix;

/**
 * All cones of a problem without matrix variables, with the map s = Ax + b between its variables
 * and their slots.
 */
public final class Cones {
  private static final double WORK_PER_TASK = 3e5;
  private static final int TASKS_PER_SCOUT = 16;

  public final int slotCount;

  /** The sum of the barriers' parameters. */
  public final int degree;

  private final List<ConeBlock> blocks = new ArrayList<>();
  private final List<EquationBlock> equations = new ArrayList<>();

  /** The map s = Ax + b. */
  public final AffineMap map;

  private final IntList firstOfTask = new IntList();
  private final IntList firstElement = new IntList();

  public Cones(Problem problem, ConeMethods methods) {
    int offset = 0;
    double work = WORK_PER_TASK;
    for (Block block : problem.constraints()) {
      Interruption.check(blocks.size());
      ConeBlock cone =
          switch (block.cone().kind()) {
            case ZERO -> new EquationBlock(block, offset);
            case NONNEGATIVE -> new NonnegativeBlock(block, offset);
            case SECOND_ORDER, ROTATED_SECOND_ORDER -> new SecondOrderBlock(block, offset);
            case EXPONENTIAL, DUAL_EXPONENTIAL, POWER, DUAL_POWER ->
                new BarrierBlock(block, offset);
            case PSD -> methods.of(blocks.size()).create(block, offset, methods.kernels(0));
            default -> throw new IllegalStateException(block.cone() + " was not refused");
          };
      if (work >= WORK_PER_TASK) {
        firstOfTask.add(blocks.size());
        work = 0;
      }
      work += cone.work();
      offset = Capacity.checked((long) offset + cone.slots, "the cones' values");
      blocks.add(cone);
      if (cone instanceof EquationBlock equation) {
        equations.add(equation);
      }
    }
    firstOfTask.add(blocks.size());
    slotCount = offset;
    map = new AffineMap(blocks);
    degree = blocks.stream().mapToInt(ConeBlock::degree).sum();
  }

  /** Adds the elements of A'HA, and the extra rows of the equations. */
  public void describe(NewtonPattern pattern) {
    for (ConeBlock cone : blocks) {
      Interruption.check(firstElement.size());
      firstElement.add(pattern.elementCount());
      cone.describe(pattern);
    }
    firstElement.add(pattern.elementCount());
  }

  /** Whether a row is part of one of these elements. A cone has one, one for each row, or none. */
  public boolean liesIn(BitSet elements, int cone, int row) {
    int count = firstElement.get(cone + 1) - firstElement.get(cone);
    return count > 0 && elements.get(firstElement.get(cone) + Math.min(row, count - 1));
  }

  /** See {@link ConeBlock#setCentre}. */
  public void setCentre(double factor, double[] vector) {
    blocks.forEach(cone -> cone.setCentre(factor, vector));
  }

  /** See {@link ConeBlock#favourAccuracy}. */
  public void favourAccuracy() {
    blocks.forEach(ConeBlock::favourAccuracy);
  }

  /** See {@link ConeBlock#scale}. */
  public boolean scale(double[] s, double[] y) {
    return least(1, (cone, inside) -> inside > 0 && cone.scale(s, y) ? 1 : 0) > 0;
  }

  /** See {@link ConeBlock#subtractScaled}. */
  public void subtractScaled(double[] direction, double[] result) {
    forEach(cone -> cone.subtractScaled(direction, result));
  }

  /** See {@link ConeBlock#addCorrection}. */
  public void addCorrection(double mu, double weight, double[] ds, double[] dy, double[] result) {
    forEach(cone -> cone.addCorrection(mu, weight, ds, dy, result));
  }

  /** See {@link ConeBlock#longestSlackStep}. */
  public double longestSlackStep(double[] s, double[] ds, double limit) {
    return scouted(limit, (cone, soFar) -> cone.longestSlackStep(s, ds, soFar));
  }

  /** See {@link ConeBlock#longestDualStep}. */
  public double longestDualStep(double[] y, double[] dy, double limit) {
    return scouted(limit, (cone, soFar) -> cone.longestDualStep(y, dy, soFar));
  }

  /** A multiple of each cone's part of the slacks. */
  public List<SymmetricMatrix> slacks(double[] s, double factor) {
    return Parallel.map(blocks.size(), k -> blocks.get(k).value(s, factor));
  }

  /** A multiple of each cone's part of the multipliers. */
  public List<SymmetricMatrix> multipliers(double[] y, double factor) {
    return Parallel.map(blocks.size(), k -> blocks.get(k).multiplierValue(y, factor));
  }

  /** Subtracts the equations' slots from their unknowns in a vector of the Newton system. */
  public void subtractEquations(double[] slots, double[] unknowns) {
    equations.forEach(equation -> equation.setRightSide(slots, unknowns));
  }

  /** Adds the equations' multipliers, given a solution of the Newton system. */
  public void addEquationMultipliers(double[] solution, double[] dy) {
    equations.forEach(equation -> equation.addMultipliers(solution, dy));
  }

  /** Whether there are no equations, and every cone is symmetric. */
  public boolean areSymmetric() {
    return equations.isEmpty() && blocks.stream().noneMatch(BarrierBlock.class::isInstance);
  }

  /** Projects the linear inequalities' part of a vector onto their cone. */
  public void clearNegatives(double[] vector) {
    for (ConeBlock cone : blocks) {
      for (int i = cone.offset;
          cone instanceof NonnegativeBlock && i < cone.offset + cone.slots;
          i++) {
        vector[i] = Math.max(0, vector[i]);
      }
    }
  }

  public void clearEquations(double[] vector) {
    equations.forEach(equation -> equation.clear(vector));
  }

  public double dotOutsideEquations(double[] a, double[] b) {
    double sum = 0;
    int from = 0;
    for (EquationBlock equation : equations) {
      sum += LongVectors.dot(a, b, from, equation.offset);
      from = equation.offset + equation.slots;
    }
    return sum + LongVectors.dot(a, b, from, slotCount);
  }

  private void forEach(Consumer<ConeBlock> action) {
    least(
        0,
        (cone, unused) -> {
          action.accept(cone);
          return 0;
        });
  }

  /** Lowers a bound on behalf of one cone. */
  private interface Bound {
    double lowered(ConeBlock cone, double soFar);
  }

  /**
   * A cone that lowers a step takes ten times as long as one that allows it. Few do so once some
   * batches have gone ahead.
   */
  private double scouted(double limit, Bound bound) {
    int scouts = taskCount() / TASKS_PER_SCOUT;
    return least(scouts, taskCount(), least(0, scouts, limit, bound), bound);
  }

  private int taskCount() {
    return firstOfTask.size() - 1;
  }

  private double least(double start, Bound bound) {
    return least(0, taskCount(), start, bound);
  }

  /** Visits the cones in parallel, small ones in batches that do not depend on the threads. */
  private double least(int fromTask, int toTask, double start, Bound bound) {
    double[] ofTask = new double[toTask - fromTask];
    Parallel.forEach(
        ofTask.length,
        task -> {
          Interruption.check();
          ofTask[task] = start;
          for (int k = firstOfTask.get(fromTask + task);
              k < firstOfTask.get(fromTask + task + 1);
              k++) {
            ofTask[task] = bound.lowered(blocks.get(k), ofTask[task]);
          }
        });
    return Arrays.stream(ofTask).reduce(start, Math::min);
  }
}
