package org.chordal.interior;

import org.chordal.model.Problem;
import org.chordal.model.Solution;

/** The variables, slacks and multipliers of a point, or of a direction. */
record Iterate(double[] x, double[] s, double[] y) {
  Iterate plus(double primalStep, double dualStep, Iterate direction) {
    Iterate sum = new Iterate(x.clone(), s.clone(), y.clone());
    Vectors.addMultiple(sum.x, primalStep, direction.x);
    Vectors.addMultiple(sum.s, primalStep, direction.s);
    Vectors.addMultiple(sum.y, dualStep, direction.y);
    return sum;
  }

  void add(double factor, Iterate other) {
    Vectors.addMultiple(x, factor, other.x);
    Vectors.addMultiple(s, factor, other.s);
    Vectors.addMultiple(y, factor, other.y);
  }

  Solution toSolution(Problem problem, Cones cones, double tolerance, String message) {
    Solution.Builder solution = Solution.builder(problem, x).tolerance(tolerance).message(message);
    cones.blocks.forEach(cone -> solution.constraint(cone.value(s), cone.value(y)));
    return solution.build();
  }
}
