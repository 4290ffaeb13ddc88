package org.chordal.interior.internal.newton;

import java.util.function.DoubleSupplier;
import org.chordal.interior.internal.dense.Front;

/**
 * The element w R'R, for a positive weight and a few rows. Both may change between factorisations.
 */
public record Squares(int[] unknowns, DoubleSupplier weight, double[]... rows) implements Element {
  @Override
  public double rowCount() {
    return rows.length;
  }

  @Override
  public void addTo(Front front, int[] at) {
    double factor = weight.getAsDouble();
    for (double[] row : rows) {
      front.addSquare(factor, row, at);
    }
  }
}
