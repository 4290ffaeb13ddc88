package org.chordal.model;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.chordal.internal.collect.Hashing;
import org.jspecify.annotations.Nullable;

/**
 * A product of unknowns, as their ascending indices with repeats. Monomials are ordered by degree
 * first.
 */
final class Monomial implements Comparable<Monomial> {
  static final Monomial ONE = new Monomial();

  final int[] factors;

  Monomial(int... factors) {
    this.factors = factors;
  }

  Monomial times(Monomial other) {
    int[] all = Arrays.copyOf(factors, factors.length + other.factors.length);
    System.arraycopy(other.factors, 0, all, factors.length, other.factors.length);
    Arrays.sort(all);
    return new Monomial(all);
  }

  int exponentOf(int unknown) {
    return (int) Arrays.stream(factors).filter(factor -> factor == unknown).count();
  }

  @Override
  public int compareTo(Monomial other) {
    return factors.length != other.factors.length
        ? factors.length - other.factors.length
        : Arrays.compare(factors, other.factors);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Monomial that && Arrays.equals(factors, that.factors);
  }

  @Override
  public int hashCode() {
    return Arrays.stream(factors).reduce(0, (hash, factor) -> (int) Hashing.mix(hash + factor + 1));
  }

  /** Such as "z0^2 z3", and empty for 1. */
  @Override
  public String toString() {
    return Arrays.stream(factors)
        .distinct()
        .mapToObj(
            unknown -> "z" + unknown + (exponentOf(unknown) > 1 ? "^" + exponentOf(unknown) : ""))
        .collect(Collectors.joining(" "));
  }
}
