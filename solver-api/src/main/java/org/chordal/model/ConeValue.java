package org.chordal.model;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chordal.completion.EntryVisitor;
import org.chordal.model.internal.optimality.ConeViolation;
import org.chordal.model.internal.optimality.Part;

/** A value that should lie in a cone, or in its dual. */
record ConeValue(Cone cone, SymmetricMatrix value, boolean dual) implements Part.Value {
  @Override
  public double get(int row, int column) {
    return value.get(row, column);
  }

  @Override
  public void forEachStored(EntryVisitor visitor) {
    value.forEachStored(visitor);
  }

  @Override
  public double violation() {
    return switch (cone.kind()) {
      case PSD, NONNEGATIVE -> value.indefiniteness();
      case OTHER -> 0;
      case ZERO -> dual ? 0 : Arrays.stream(value.diagonal()).map(Math::abs).max().orElse(0);
      case SECOND_ORDER -> ConeViolation.secondOrder(value.diagonal());
      case ROTATED_SECOND_ORDER -> ConeViolation.rotated(value.diagonal());
      case EXPONENTIAL, DUAL_EXPONENTIAL, POWER, DUAL_POWER -> entrywiseViolation(row -> 1);
    };
  }

  private boolean isEntrywise() {
    return cone.exponents().length > 0
        || cone.kind() == Cone.Kind.EXPONENTIAL
        || cone.kind() == Cone.Kind.DUAL_EXPONENTIAL;
  }

  /**
   * The entries of such a cone differ by any factor at a solution, so none may borrow another's
   * size. A factor of zero leaves an entry out.
   */
  private double entrywiseViolation(IntToDoubleFunction factors) {
    double[] entries = value.diagonal();
    double[] sizes = new double[entries.length];
    for (int row = 0; row < entries.length; row++) {
      double factor = factors.applyAsDouble(row);
      sizes[row] = factor == 0 ? 0 : 1 / (factor * factor);
      entries[row] = factor == 0 ? 0 : entries[row];
    }
    return cone.exponents().length == 0
        ? ConeViolation.exponential(entries, sizes, dual == (cone.kind() == Cone.Kind.EXPONENTIAL))
        : ConeViolation.power(
            entries, sizes, cone.exponents(), dual == (cone.kind() == Cone.Kind.POWER));
  }

  @Override
  public double violation(IntToDoubleFunction factors) {
    if (isEntrywise()) {
      return entrywiseViolation(factors);
    }
    // Unscaled, the larger head of a rotated cone may swallow the other entries.
    boolean isRotated = cone.kind() == Cone.Kind.ROTATED_SECOND_ORDER;
    if (cone.isPsd() ? value.isProvedPsd() : !isRotated && violation() == 0) {
      return 0;
    }
    return new ConeValue(
            cone,
            value.scaled(IntStream.range(0, cone.size()).mapToDouble(factors).toArray()),
            dual)
        .violation();
  }
}
