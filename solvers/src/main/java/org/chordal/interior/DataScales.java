package org.chordal.interior;

import java.util.stream.IntStream;
import org.chordal.model.Block;

/**
 * The magnitudes of a problem's data, and a starting point large enough to dominate a solution that
 * has them (Toh, Todd and Tütüncü, 1999). All cones start alike, so the pieces of a split cone
 * agree from the outset.
 */
final class DataScales {
  private static final double LEAST_START = 10;

  final double largestCost;
  final double largestConstant;
  private final double slackStart;
  private final double dualStart;

  DataScales(double[] costs, Cones cones) {
    double[] squaredNorms = new double[costs.length];
    double constant = 0;
    double slack = LEAST_START;
    int order = 1;
    for (ConeBlock cone : cones.blocks) {
      Block data = cone.data;
      order = Math.max(order, data.cone().isPsd() ? data.size() : 1);
      for (int first = 0; first < data.termCount(); first = data.endOfIndex(first)) {
        double[] values =
            IntStream.range(first, data.endOfIndex(first)).mapToDouble(data::value).toArray();
        slack =
            Math.max(
                slack,
                data.cone().isPsd()
                    ? 2 * Vectors.norm(values)
                    : 2 * Vectors.largestMagnitude(values));
        if (data.index(first) == Block.CONSTANT) {
          constant = Math.max(constant, Vectors.largestMagnitude(values));
        } else {
          squaredNorms[data.index(first)] += Vectors.dot(values, values);
        }
      }
    }
    largestCost = Vectors.largestMagnitude(costs);
    largestConstant = constant;
    slackStart = slack;
    dualStart =
        Math.max(
            LEAST_START,
            order
                * IntStream.range(0, costs.length)
                    .mapToDouble(i -> (1 + Math.abs(costs[i])) / (1 + Math.sqrt(squaredNorms[i])))
                    .max()
                    .orElse(0));
  }

  Iterate start(int variableCount, Cones cones) {
    Iterate start =
        new Iterate(
            new double[variableCount], new double[cones.slotCount], new double[cones.slotCount]);
    cones.blocks.forEach(cone -> cone.start(start.s(), slackStart, start.y(), dualStart));
    return start;
  }
}
