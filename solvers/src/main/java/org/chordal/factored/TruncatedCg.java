package org.chordal.factored;

import java.util.function.BooleanSupplier;
import org.ejml.data.DMatrixRMaj;

/**
 * Minimises the quadratic model of a function within a trust region, by conjugate gradients that
 * stop at its boundary (Steihaug, 1983). An iteration is one Hessian product and two passes over
 * the factors.
 *
 * <p>Penalties are stiff along the long principal axes of R and soft along the short ones. So with
 * them, the Hessian's diagonal in those axes is the preconditioner, and gives the region its norm.
 */
final class TruncatedCg {
  /** Beyond this the model is too far from the function for more iterations to pay. */
  private static final int MOST_ITERATIONS = 1000;

  final DMatrixRMaj step;

  /** The norm of the step. */
  double length;

  boolean isOnBoundary;

  // The model along the step is t slope + t^2 curvature / 2.
  private double slope;
  private double curvature;

  private final AugmentedLagrangian function;
  private final DMatrixRMaj residual;
  private final DMatrixRMaj direction;
  private final DMatrixRMaj product;
  private final int rank;

  // Without penalties the weights are preconditioner enough, and these two are the residual.
  private final DMatrixRMaj diagonal;
  private final DMatrixRMaj preconditioned;

  TruncatedCg(AugmentedLagrangian function) {
    this.function = function;
    rank = function.factor.numCols;
    step = function.form.newFactor(rank);
    residual = step.createLike();
    direction = step.createLike();
    product = step.createLike();
    diagonal = function.penalties.areCurved() ? step.createLike() : residual;
    preconditioned = function.penalties.areCurved() ? step.createLike() : residual;
  }

  /** What the model gains by a share of the step. */
  double decreaseAt(double share) {
    return -share * (slope + share * curvature / 2);
  }

  /** Stops early once the model's gradient has fallen to a share, or the work must end. */
  void solve(double radius, double reduction, BooleanSupplier mayGoOn) {
    if (diagonal != residual) {
      function.alignColumns();
      function.findDiagonal(diagonal);
    }
    residual.setTo(function.gradient);
    step.zero();
    double squared = updateResidual(0);
    double target = reduction * reduction * squared;
    advance(0, 0);
    slope = 0;
    curvature = 0;
    isOnBoundary = false;
    // The inner products of the step and the direction follow recurrences.
    double stepStep = 0;
    double stepDirection = 0;
    double directionDirection = squared;
    for (int i = 0;
        i < MOST_ITERATIONS && !isOnBoundary && squared > target && mayGoOn.getAsBoolean();
        i++) {
      double bend = function.hessianProduct(direction, product);
      double room = radius * radius - stepStep;
      double toBoundary =
          room
              / (stepDirection
                  + Math.sqrt(stepDirection * stepDirection + directionDirection * room));
      isOnBoundary = !(squared < bend * toBoundary);
      double alpha = isOnBoundary ? toBoundary : squared / bend;
      slope -= alpha * squared;
      curvature += alpha * alpha * bend;
      stepStep += alpha * (2 * stepDirection + alpha * directionDirection);
      double next = updateResidual(alpha);
      double beta = next / squared;
      advance(alpha, beta);
      stepDirection = beta * (stepDirection + alpha * directionDirection);
      directionDirection = next + beta * beta * directionDirection;
      squared = next;
    }
    length = Math.sqrt(stepStep);
  }

  /** Projecting the sum, rather than the product, also keeps rounding from building up. */
  private double updateResidual(double alpha) {
    return function.manifold.pieces.sum(
        (from, to) -> {
          RowKernels.combine(from * rank, to * rank, 1, residual.data, alpha, product.data);
          function.manifold.project(function.factor, residual, from, to);
          if (preconditioned != residual) {
            for (int i = from * rank; i < to * rank; i++) {
              preconditioned.data[i] = residual.data[i] / diagonal.data[i];
            }
            function.manifold.project(function.factor, preconditioned, from, to);
          }
          return function.inner(residual, preconditioned, from, to);
        });
  }

  private void advance(double alpha, double beta) {
    function.manifold.pieces.forEach(
        (from, to) -> {
          RowKernels.combine(from * rank, to * rank, 1, step.data, alpha, direction.data);
          RowKernels.combine(from * rank, to * rank, beta, direction.data, -1, preconditioned.data);
        });
  }
}
