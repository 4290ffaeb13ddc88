package org.chordal.interior;

/** How far a point is from optimal: Ax + b - s, c - A'y and the gap, on the DIMACS scales. */
final class Residuals {
  final double[] primal;
  final double[] dual;
  final double primalError;
  final double dualError;
  final double gapError;
  final double primalObjective;
  final double dualObjective;
  final double complementarity;

  Residuals(Iterate point, double[] costs, Cones cones, DataScales scales) {
    primal = new double[cones.slotCount];
    Vectors.addMultiple(primal, -1, point.s());
    cones.addAffine(point.x(), 1, primal);
    double[] adjoint = new double[costs.length];
    dualObjective = -cones.addAdjoint(point.y(), adjoint);
    dual = costs.clone();
    Vectors.addMultiple(dual, -1, adjoint);
    primalObjective = Vectors.dot(costs, point.x());
    complementarity = Vectors.dot(point.s(), point.y());
    primalError = Vectors.norm(primal) / (1 + scales.largestConstant);
    dualError = Vectors.norm(dual) / (1 + scales.largestCost);
    gapError =
        Math.max(complementarity, Math.abs(primalObjective - dualObjective))
            / (1 + Math.abs(primalObjective) + Math.abs(dualObjective));
  }

  double largestError() {
    return Math.max(gapError, Math.max(primalError, dualError));
  }

  /** Whether an objective has run so far the wrong way that the point may be a ray. */
  boolean suggestsRay(double tolerance) {
    return dualObjective > primalObjective
        && Math.max(dualObjective, -primalObjective) * Math.sqrt(tolerance) > 1
        && gapError > 0.1;
  }
}
