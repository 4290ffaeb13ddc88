package org.chordal.model;

import java.util.Arrays;
import java.util.stream.Stream;
import org.chordal.internal.concurrent.Interruption;

/** Measures a point against a problem: as an optimum, and as a proof that there is none. */
final class Assessment {
  /**
   * A point whose errors are all below this is near an optimum, and so is never taken for a ray.
   */
  private static final double FAR_FROM_OPTIMAL = 1e-2;

  /** A gain below this share of the products that it sums may be mere rounding. */
  private static final double CANCELLATION = 1e-10;

  private final Problem problem;
  private final Point point;
  private final int sign;
  private final double[] costs;
  private final double[] matrixPartOfRows;
  private final double[] negatedRowDuals;
  private final double[] adjoint;
  private final double largestCost;
  private final double largestConstant;
  // Both are of the minimisation, without the objective's constant.
  private double primalValue;
  private double dualValue;
  private double primalCone;
  private double dualCone;
  private double complementarity;
  private final Errors errors;

  Assessment(Problem problem, Point point) {
    this.problem = problem;
    this.point = point;
    sign = problem.sense().sign();
    costs = problem.costs();
    matrixPartOfRows = new double[problem.scalarRowCount()];
    negatedRowDuals = new double[problem.scalarRowCount()];
    adjoint = new double[costs.length];
    largestCost =
        Math.max(
            Arrays.stream(costs).map(Math::abs).max().orElse(0),
            BlockAlgebra.largestConstant(problem.matrixVariables()));
    largestConstant = BlockAlgebra.largestConstant(problem.constraints());
    for (int i = 0; i < costs.length; i++) {
      primalValue += sign * costs[i] * point.variables()[i];
    }
    for (int i = 0; i < problem.constraints().size(); i++) {
      addConstraint(i);
    }
    for (int j = 0; j < problem.matrixVariables().size(); j++) {
      addMatrixVariable(j);
    }
    double gapScale = 1 + Math.abs(primalValue) + Math.abs(dualValue);
    errors =
        new Errors(
            dualResidual(1) / (1 + largestCost),
            dualCone / (1 + largestCost),
            primalResidual(1) / (1 + largestConstant),
            primalCone / (1 + largestConstant),
            Math.abs(primalValue - dualValue) / gapScale,
            Math.abs(complementarity) / gapScale);
  }

  private void addConstraint(int i) {
    Interruption.check();
    Block block = problem.constraints().get(i);
    SymmetricMatrix dual = point.duals().get(i);
    dualValue -= BlockAlgebra.addInnerProducts(block, dual, adjoint);
    primalCone = Math.max(primalCone, ConeViolation.of(block.cone(), point.slacks().get(i), false));
    dualCone = Math.max(dualCone, ConeViolation.of(block.cone(), dual, true));
    complementarity += BlockAlgebra.innerProduct(point.slacks().get(i), dual);
    for (int row = 0; row < block.size() && !block.cone().isPsd(); row++) {
      negatedRowDuals[problem.firstScalarRow(i) + row] = -dual.get(row, row);
    }
  }

  private void addMatrixVariable(int j) {
    Interruption.check();
    SymmetricMatrix value = point.matrixValues().get(j);
    primalValue +=
        sign
            * BlockAlgebra.addInnerProducts(
                problem.matrixVariables().get(j), value, matrixPartOfRows);
    primalCone = Math.max(primalCone, value.indefiniteness());
    dualCone = Math.max(dualCone, point.matrixDuals().get(j).indefiniteness());
    complementarity += BlockAlgebra.innerProduct(point.matrixDuals().get(j), value);
  }

  /** With a weight of 0 on the constants, this is the residual of a ray. */
  private double primalResidual(double constantWeight) {
    double squares = 0;
    for (int i = 0; i < problem.constraints().size(); i++) {
      Block block = problem.constraints().get(i);
      SymmetricMatrix slack = point.slacks().get(i);
      if (!block.cone().isPsd()) {
        double[] scalarPart = slack.diagonal();
        for (int row = 0; row < scalarPart.length; row++) {
          scalarPart[row] -= matrixPartOfRows[problem.firstScalarRow(i) + row];
        }
        slack = new DiagonalValue(scalarPart);
      }
      squares += BlockAlgebra.squaredDistance(block, point.variables(), constantWeight, slack);
    }
    return Math.sqrt(squares);
  }

  private double dualResidual(double costWeight) {
    double squares = 0;
    for (int i = 0; i < costs.length; i++) {
      double residual = adjoint[i] - costWeight * sign * costs[i];
      squares += residual * residual;
    }
    for (int j = 0; j < problem.matrixVariables().size(); j++) {
      squares +=
          BlockAlgebra.squaredDistance(
              problem.matrixVariables().get(j),
              negatedRowDuals,
              costWeight * sign,
              point.matrixDuals().get(j));
    }
    return Math.sqrt(squares);
  }

  Errors errors() {
    return errors;
  }

  double objective() {
    return sign * primalValue + problem.objectiveConstant();
  }

  /**
   * A ray with gain g and residual r shows that no feasible point of the other side is shorter than
   * g / r. It counts as a proof when that is 1 / tolerance times the size that the data suggest.
   */
  Status status(double tolerance) {
    if (errors.largest() <= tolerance) {
      return Arrays.stream(problem.integers())
              .allMatch(
                  i ->
                      Math.abs(point.variables()[i] - Math.rint(point.variables()[i])) <= tolerance)
          ? Status.OPTIMAL
          : Status.INACCURATE;
    }
    if (errors.largest() > FAR_FROM_OPTIMAL) {
      // Large coefficients must not hide a residual, and small ones allow a large solution.
      double scale =
          Math.min(
              BlockAlgebra.weakestMatrix(problem.constraints()),
              BlockAlgebra.weakestMatrix(problem.matrixVariables()));
      if (dualValue > CANCELLATION * largestConstant * largestEntry(point.duals().stream())
          && (dualResidual(0) / scale + dualCone) * Math.max(1, largestConstant)
              <= tolerance * dualValue) {
        return Status.PRIMAL_INFEASIBLE;
      }
      if (-primalValue
              > CANCELLATION
                  * largestCost
                  * largestEntry(
                      Stream.concat(
                          point.matrixValues().stream(),
                          Stream.of(new DiagonalValue(point.variables()))))
          && (primalResidual(0) + primalCone) / scale * Math.max(1, largestCost)
              <= tolerance * -primalValue) {
        return Status.DUAL_INFEASIBLE;
      }
    }
    return Status.INACCURATE;
  }

  private static double largestEntry(Stream<SymmetricMatrix> values) {
    return values
        .flatMapToDouble(value -> Arrays.stream(value.diagonal()))
        .map(Math::abs)
        .max()
        .orElse(0);
  }
}
