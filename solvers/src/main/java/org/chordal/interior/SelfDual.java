package org.chordal.interior;

import java.util.Arrays;
import java.util.List;
import org.chordal.interior.internal.cone.ConeMethods;
import org.chordal.interior.internal.cone.Cones;
import org.chordal.interior.internal.newton.NewtonPattern;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.SymmetricMatrix;

/**
 * The homogeneous self-dual embedding of a problem without matrix variables (Ye, Todd and Mizuno,
 * 1994; Xu, Hung and Ye, 1996; with P, Goulart and Chen, 2024):
 *
 * <pre>
 *   s = A x + b tau,   A'y = c tau + P x,   kappa = -c'x - b'y - x'P x / tau,
 * </pre>
 *
 * with s and y in the cones and tau and kappa nonnegative. It always has a solution, which is an
 * optimum or a ray, and all its residuals fall at the rate of the complementarity.
 */
final class SelfDual {
  /**
   * The start lies this far beyond the data's units, since one inside the solution is slow to
   * leave.
   */
  private static final double START = 100;

  final Problem problem;
  final Cones cones;
  final double[] costs;
  final QuadraticCosts quadratic;

  /** The magnitudes that the data suggest for the slacks and for the multipliers. */
  final double primalUnit;

  final double dualUnit;

  SelfDual(Problem problem, ConeMethods methods) {
    this.problem = problem;
    cones = new Cones(problem, methods);
    costs = Arrays.stream(problem.costs()).map(cost -> problem.sense().sign() * cost).toArray();
    double constant = cones.map.largestConstant();
    double cost = Vectors.largestMagnitude(costs);
    primalUnit = (constant > 0 ? constant : 1);
    quadratic = new QuadraticCosts(problem);
    double slope = cost > 0 ? cost : primalUnit * quadratic.largestMagnitude();
    dualUnit = (slope > 0 ? slope : 1);
  }

  /** The elements of P + A'HA, and the extra rows. */
  NewtonPattern describe() {
    NewtonPattern pattern = new NewtonPattern(costs.length);
    cones.describe(pattern);
    quadratic.describe(pattern);
    return pattern;
  }

  /** The number of complementary pairs, tau and kappa among them. */
  int degree() {
    return cones.degree + tauWeight();
  }

  /**
   * Tau and kappa count as much as all the cones together. As one pair among thousands, tau could
   * collapse in a few steps, and take the accuracy of the point with it.
   */
  int tauWeight() {
    return Math.max(1, cones.degree);
  }

  /**
   * A central point. All cones start alike, so the clique blocks of a split cone agree from the
   * outset.
   */
  Iterate start() {
    Iterate start = new Iterate(this);
    cones.setCentre(START * primalUnit, start.s);
    cones.setCentre(START * dualUnit, start.y);
    start.tau = 1;
    start.kappa = tauWeight() * START * START * primalUnit * dualUnit;
    return start;
  }

  /** The point with its primal and its dual values multiplied by these factors. */
  Solution solutionOf(Iterate point, double primalFactor, double dualFactor, double tolerance) {
    Solution.Builder solution =
        Solution.builder(problem, Arrays.stream(point.x).map(x -> primalFactor * x).toArray());
    List<SymmetricMatrix> slacks = cones.slacks(point.s, primalFactor);
    List<SymmetricMatrix> multipliers = cones.multipliers(point.y, dualFactor);
    for (int i = 0; i < slacks.size(); i++) {
      solution.constraint(slacks.get(i), multipliers.get(i));
    }
    return solution.tolerance(tolerance).build();
  }
}
