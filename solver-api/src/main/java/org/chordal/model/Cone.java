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
    PSD,
    /**
     * A cone that Chordal knows nothing of. It passes through, and its membership is never checked.
     */
    OTHER;

    @Override
    public String toString() {
      return this == PSD ? name() : name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  private static final String HERMITIAN = "Hermitian PSD";
  private static final double[] NO_EXPONENTS = {};

  private final Kind kind;
  private final int size;
  private final double[] exponents;
  private final String name;

  private Cone(Kind kind, int size, int leastSize, double[] exponents) {
    this(kind, size, leastSize, exponents, kind.toString());
  }

  private Cone(Kind kind, int size, int leastSize, double[] exponents, String name) {
    if (size < leastSize) {
      throw new IllegalArgumentException(
          "a " + kind + " cone needs a size of at least " + leastSize + ", not " + size);
    }
    this.kind = kind;
    this.size = size;
    this.exponents = exponents;
    this.name = name;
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

  /**
   * The complex Hermitian PSD matrices of an order, embedded as real PSD matrices of twice the
   * order: entry a + bi at (j, k) becomes [a, -b; b, a] at (2j, 2k). A solver may treat it as any
   * PSD cone of that size.
   */
  public static Cone hermitian(int order) {
    return new Cone(Kind.PSD, Math.multiplyExact(2, order), 2, NO_EXPONENTS, HERMITIAN);
  }

  /** See {@link Kind#OTHER}. The name lets its owner know it again. */
  public static Cone other(String name, int size) {
    return new Cone(Kind.OTHER, size, 1, NO_EXPONENTS, name);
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

  /** Whether this is the real embedding of a complex cone. */
  public boolean isHermitian() {
    return isPsd() && name.equals(HERMITIAN);
  }

  /** The name that {@link #other} was given, or else that of the kind. */
  public String name() {
    return name;
  }

  /** The order of a Hermitian cone's complex matrices; for any other cone, its size. */
  public int order() {
    return isHermitian() ? size / 2 : size;
  }

  /** The rows of a PSD cone's real matrices, or the dimension of any other cone. */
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
        && name.equals(that.name)
        && Arrays.equals(exponents, that.exponents);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, size, Arrays.hashCode(exponents));
  }

  @Override
  public String toString() {
    return name + (isPsd() ? " of order " : " of size ") + order();
  }
}
