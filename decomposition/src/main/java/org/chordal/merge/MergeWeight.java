package org.chordal.merge;

/** What merging two cliques would save. It must not depend on which of the two comes first. */
@FunctionalInterface
public interface MergeWeight {
  /**
   * The saving from replacing cliques of sizes {@code a} and {@code b} by one of size {@code
   * union}.
   */
  double saving(int a, int b, int union);

  /** The saving in the sum of the cubes of the sizes. */
  static MergeWeight cubic() {
    return (a, b, union) ->
        (double) a * a * a + (double) b * b * b - (double) union * union * union;
  }
}
