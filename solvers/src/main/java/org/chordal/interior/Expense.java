package org.chordal.interior;

/**
 * What the embedded solver's time is made of, with the seconds that one unit takes over a whole
 * solve. {@code benchmarks/run fit embedded} prints the weights.
 */
enum Expense {
  START(1.42e-2),
  SCALAR_CONES(6.21e-6),
  CONES(7.11e-5),
  SMALL_CONE_SQUARES(1.04e-6),
  SMALL_CONE_CUBES(5.06e-9),
  DENSE_CONE_WORK(2.50e-10),
  SPARSE_CONE_WORK(2.99e-10),
  SCHUR_WORK(5.73e-10),
  FRONT_ENTRIES(6.80e-8),
  SPARSE_SCHUR_FLOPS(2.50e-10),
  SPARSE_SCHUR_ENTRIES(6.10e-8);

  final double seconds;

  Expense(double seconds) {
    this.seconds = seconds;
  }
}
