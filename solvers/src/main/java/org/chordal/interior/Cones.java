package org.chordal.interior;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.internal.concurrent.Parallel;
import org.chordal.model.Block;
import org.chordal.model.Problem;

/**
 * All cones of a problem without matrix variables, with the map s = Ax + b between its variables
 * and their slots.
 */
final class Cones {
  private static final double WORK_PER_TASK = 3e5;

  final List<ConeBlock> blocks = new ArrayList<>();
  final List<EquationBlock> equations = new ArrayList<>();
  final int slotCount;
  final int degree;
  private final IntList firstOfTask = new IntList();

  Cones(Problem problem) {
    int offset = 0;
    double work = WORK_PER_TASK;
    for (Block block : problem.constraints()) {
      ConeBlock cone =
          switch (block.cone().kind()) {
            case ZERO -> new EquationBlock(block, offset);
            case NONNEGATIVE -> new NonnegativeBlock(block, offset);
            case SECOND_ORDER -> new SecondOrderBlock(block, offset);
            case PSD -> new PsdBlock(block, offset);
            default -> throw new IllegalStateException(block.cone() + " was not refused");
          };
      if (work >= WORK_PER_TASK) {
        firstOfTask.add(blocks.size());
        work = 0;
      }
      work += cone.work();
      offset += cone.slots;
      blocks.add(cone);
      if (cone instanceof EquationBlock equation) {
        equations.add(equation);
      }
    }
    firstOfTask.add(blocks.size());
    slotCount = offset;
    degree = Math.max(1, blocks.stream().mapToInt(ConeBlock::degree).sum());
  }

  /** Calls the action on every cone, small ones in batches, in parallel. */
  void forEach(Consumer<ConeBlock> action) {
    least(
        cone -> {
          action.accept(cone);
          return 0;
        });
  }

  double least(ToDoubleFunction<ConeBlock> measure) {
    return Parallel.map(
            firstOfTask.size() - 1,
            task -> {
              Interruption.check();
              return blocks.subList(firstOfTask.get(task), firstOfTask.get(task + 1)).stream()
                  .mapToDouble(measure)
                  .min()
                  .orElseThrow();
            })
        .stream()
        .reduce(Double.POSITIVE_INFINITY, Math::min);
  }

  /** Adds Ax plus a multiple of b to the result. */
  void addAffine(double[] x, double constantWeight, double[] result) {
    for (ConeBlock cone : blocks) {
      Block data = cone.data;
      for (int t = 0; t < data.termCount(); t++) {
        double value =
            data.value(t) * (data.index(t) == Block.CONSTANT ? constantWeight : x[data.index(t)]);
        result[cone.slot(data.row(t), data.column(t))] += value;
        if (data.row(t) != data.column(t)) {
          result[cone.slot(data.column(t), data.row(t))] += value;
        }
      }
    }
  }

  /** Adds A'y to the result, and returns b'y. */
  double addAdjoint(double[] y, double[] result) {
    double constant = 0;
    for (ConeBlock cone : blocks) {
      Block data = cone.data;
      for (int t = 0; t < data.termCount(); t++) {
        double product =
            (data.row(t) == data.column(t) ? 1 : 2)
                * data.value(t)
                * y[cone.slot(data.row(t), data.column(t))];
        if (data.index(t) == Block.CONSTANT) {
          constant += product;
        } else {
          result[data.index(t)] += product;
        }
      }
    }
    return constant;
  }
}
