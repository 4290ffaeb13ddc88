package org.chordal.model;

import java.util.function.ToDoubleFunction;
import org.chordal.model.internal.assembly.Affine;

/**
 * A convex or concave function of affine ones. It gets its variables and cones only in a built
 * problem.
 */
interface Atom extends Affine.Nonlinear {
  /** Adds what it needs, and returns a bound on it that is tight wherever that pays. */
  Affine expand(Assembly assembly);

  /** Its exact value, given those of affine functions. */
  double value(ToDoubleFunction<Affine> valueOf);

  /** As it is printed. */
  String text();
}
