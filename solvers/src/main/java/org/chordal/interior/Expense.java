package org.chordal.interior;

/**
 * What the embedded solver's time is made of, with the seconds that one unit takes over a whole
 * solve. {@code benchmarks/run fit embedded} prints the weights.
 */
enum Expense {
  START(3.03e-2),
  SCALAR_CONES(0),
  ROWS_ON_ENTRIES(2.63e-5),
  CONES(4.77e-5),
  SMALL_CONE_SQUARES(1.32e-6),
  SMALL_CONE_CUBES(4.47e-9),
  DENSE_CONE_WORK(2.50e-10),
  SPARSE_CONE_WORK(3.12e-10),
  SCHUR_WORK(5.35e-10),
  FRONT_ENTRIES(4.94e-8),
  SPARSE_SCHUR_FLOPS(2.50e-10),
  SPARSE_SCHUR_ENTRIES(1.74e-7);

  final double seconds;

  Expense(double seconds) {
    this.seconds = seconds;
  }
}
