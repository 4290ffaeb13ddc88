package org.chordal.internal.collect;

/** A fixed scrambling of integers, for hashes of sets and for repeatable tie-breaks. */
public final class Hashing {
  private Hashing() {}

  /** The finaliser of SplitMix64 (Steele, Lea and Flood, 2014). */
  public static long mix(long value) {
    long z = value + 0x9E3779B97F4A7C15L;
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  /** A number from 0 up to 1 that looks random. */
  public static double fraction(long value) {
    return (mix(value) >>> 11) * 0x1p-53;
  }
}
