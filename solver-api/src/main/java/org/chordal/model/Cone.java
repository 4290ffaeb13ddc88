package org.chordal.model;

import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A closed convex cone. Coordinates are ordered as in the Conic Benchmark Format. */
public final class Cone {
  /** The families of cones. Later releases may add more. */
  public enum Kind {
    /** s = 0. */
    ZERO,
    /** s &ge; 0. */
    NONNEGATIVE,
    /** s0 &ge; |(s1, s2, ...)|. */
    SECOND_ORDER,
    /** 2 s0 s1 &ge; |(s2, s3, ...)|^2 with s0, s1 &ge; 0. */
    ROTATED_SECOND_ORDER,
    /** The closure of s0 &ge; s1 exp(s2 / s1) with s1 &gt; 0. */
    EXPONENTIAL,
    /** The dual of the exponential cone. */
    DUAL_EXPONENTIAL,
    /** The weighted geometric mean of the first entries is at least the norm of the rest. */
    POWER,
    /** The dual of a power cone. */
    DUAL_POWER,
    /** Positive semidefinite matrices. */
    PSD;

    @Override
    public String toString() {
      return this == PSD ? name() : name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  private static final double[] NO_EXPONENTS = {};

  private final Kind kind;
  private final int size;
  private final double[] exponents;

  private Cone(Kind kind, int size, int leastSize, double[] exponents) {
    if (size < leastSize) {
      throw new IllegalArgumentException(
          "a " + kind + " cone needs a size of at least " + leastSize + ", not " + size);
    }
    this.kind = kind;
    this.size = size;
    this.exponents = exponents;
  }

  /** See {@link Kind#ZERO}. */
  public static Cone zero(int size) {
    return new Cone(Kind.ZERO, size, 1, NO_EXPONENTS);
  }

  /** See {@link Kind#NONNEGATIVE}. */
  public static Cone nonnegative(int size) {
    return new Cone(Kind.NONNEGATIVE, size, 1, NO_EXPONENTS);
  }

  /** See {@link Kind#SECOND_ORDER}. */
  public static Cone secondOrder(int size) {
    return new Cone(Kind.SECOND_ORDER, size, 1, NO_EXPONENTS);
  }

  /** See {@link Kind#ROTATED_SECOND_ORDER}. */
  public static Cone rotatedSecondOrder(int size) {
    return new Cone(Kind.ROTATED_SECOND_ORDER, size, 2, NO_EXPONENTS);
  }

  /** See {@link Kind#EXPONENTIAL}. */
  public static Cone exponential() {
    return new Cone(Kind.EXPONENTIAL, 3, 3, NO_EXPONENTS);
  }

  /** See {@link Kind#DUAL_EXPONENTIAL}. */
  public static Cone dualExponential() {
    return new Cone(Kind.DUAL_EXPONENTIAL, 3, 3, NO_EXPONENTS);
  }

  /** See {@link Kind#POWER}. The exponents are positive, and count relative to their sum. */
  public static Cone power(int size, double... exponents) {
    return new Cone(Kind.POWER, size, exponents.length, positive(exponents));
  }

  /** The dual of {@link #power} with the same arguments. */
  public static Cone dualPower(int size, double... exponents) {
    return new Cone(Kind.DUAL_POWER, size, exponents.length, positive(exponents));
  }

  /** The real symmetric positive semidefinite matrices of an order. */
  public static Cone psd(int order) {
    return new Cone(Kind.PSD, order, 1, NO_EXPONENTS);
  }

  private static double[] positive(double[] exponents) {
    if (exponents.length == 0
        || !Arrays.stream(exponents).allMatch(e -> e > 0 && Double.isFinite(e))) {
      throw new IllegalArgumentException(
          "a power cone needs positive exponents, not " + Arrays.toString(exponents));
    }
    return exponents.clone();
  }

  /** The family of this cone. */
  public Kind kind() {
    return kind;
  }

  /** Whether this is a cone of matrices. */
  public boolean isPsd() {
    return kind == Kind.PSD;
  }

  /** The order of a PSD cone, or the dimension of any other. */
  public int size() {
    return size;
  }

  /** The exponents of a power cone or its dual; otherwise empty. */
  public double[] exponents() {
    return exponents.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Cone that
        && kind == that.kind
        && size == that.size
        && Arrays.equals(exponents, that.exponents);
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind.name(), size, Arrays.hashCode(exponents));
  }

  @Override
  public String toString() {
    return kind + (isPsd() ? " of order " : " of size ") + size;
  }
}
