package org.chordal.interior.internal.cone;

import java.util.Arrays;
import org.chordal.interior.internal.newton.NewtonPattern;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.Block;

/** Equations. Their slacks stay zero, and their multipliers are unknowns of the Newton system. */
final class EquationBlock extends VectorBlock {
  private int firstUnknown;

  EquationBlock(Block data, int offset) {
    super(data, offset);
  }

  @Override
  int degree() {
    return 0;
  }

  @Override
  void describe(NewtonPattern system) {
    firstUnknown = system.unknownCount();
    rows.forEach(system::addEquation);
  }

  /** Asks the Newton system to cancel what the slacks' direction holds here. */
  void setRightSide(double[] ds, double[] rightSide) {
    Vectors.addMultiple(slots, rightSide, firstUnknown, -1, ds, offset);
  }

  void addMultipliers(double[] solution, double[] dy) {
    Vectors.addMultiple(slots, dy, offset, -1, solution, firstUnknown);
  }

  void clear(double[] vector) {
    Arrays.fill(vector, offset, offset + slots, 0);
  }

  @Override
  void setCentre(double factor, double[] vector) {}

  @Override
  boolean scale(double[] s, double[] y) {
    return true;
  }

  @Override
  void subtractScaled(double[] direction, double[] result) {}

  @Override
  void addCorrection(double mu, double weight, double[] ds, double[] dy, double[] result) {}

  @Override
  double longestSlackStep(double[] s, double[] ds, double limit) {
    return limit;
  }
}
