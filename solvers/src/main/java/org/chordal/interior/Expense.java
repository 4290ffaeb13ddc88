package org.chordal.interior;

/**
 * What the embedded solver's time is made of, with the seconds that one unit takes over a whole
 * solve. {@code benchmarks/run fit embedded} prints the weights.
 */
enum Expense {
  START(1.46e-2),
  SCALAR_CONES(5e-6),
  CONES(8.01e-5),
  SMALL_CONE_SQUARES(1.3e-6),
  SMALL_CONE_CUBES(1.87e-9),
  DENSE_CONE_WORK(2.66e-10),
  SPARSE_CONE_WORK(3.48e-10),
  SCHUR_WORK(7.64e-10),
  FRONT_ENTRIES(8.16e-8),
  SPARSE_SCHUR_FLOPS(2.5e-10),
  SPARSE_SCHUR_ENTRIES(1e-7);

  final double seconds;

  Expense(double seconds) {
    this.seconds = seconds;
  }
}
