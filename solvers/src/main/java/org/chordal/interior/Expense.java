package org.chordal.interior;

/**
 * What the embedded solver's time is made of, with the seconds that one unit takes over a whole
 * solve. {@code benchmarks/run fit embedded} prints the weights.
 */
enum Expense {
  START(0.02),
  CONES(1e-4),
  SMALL_CONE_SQUARES(4e-6),
  SMALL_CONE_CUBES(2e-8),
  DENSE_CONE_WORK(3.5e-10),
  SPARSE_CONE_WORK(3.5e-10),
  SCHUR_WORK(3.5e-10),
  FRONT_ENTRIES(1e-7),
  SPARSE_SCHUR_FLOPS(3e-10),
  SPARSE_SCHUR_ENTRIES(2e-7);

  final double seconds;

  Expense(double seconds) {
    this.seconds = seconds;
  }
}
