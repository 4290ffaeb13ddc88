package org.chordal.split;

import java.util.stream.IntStream;

/** See {@link CostModel#firstOrder()}. */
final class FirstOrderModel implements CostModel {
  static final CostModel INSTANCE = new FirstOrderModel();

  /** A thousand iterations at four nanoseconds. This is also the unit of a decomposer's cost. */
  static final double SECONDS_PER_CUBE = 4e-6;

  private FirstOrderModel() {}

  @Override
  public String name() {
    return "first-order";
  }

  @Override
  public double seconds(ProblemShape shape) {
    return SECONDS_PER_CUBE
        * IntStream.range(0, shape.coneCount())
            .mapToDouble(k -> guide().ofClique(shape.order(k)))
            .sum();
  }
}
