package org.chordal.factored;

import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chordal.model.Block;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The method of multipliers (Rockafellar, 1973), for the constraints that no manifold holds. One
 * with the residual g = &lt;A, Y&gt; - b adds y g + s g^2 / 2 to the objective, whose slope x = y +
 * s g is the next y. An inequality holds x within its bounds.
 *
 * <p>A <em>null-space constraint</em> has b = 0 and a semidefinite A. No finite multiplier fits it,
 * but what a large one leaves of the objective falls like 1 / y. So it has s = 0, and y just grows.
 */
final class Penalties {
  /** The penalty grows by the second of these unless the violation has fallen to the first. */
  private static final double GOOD_FALL = 0.25;

  private static final double GROWTH = 3;

  /** The g_k, and zero for the other constraints. */
  final double[] residuals;

  private final StackedForm form;
  private final LinearMap map;
  private final int[] constraints;
  private final BitSet nullSpaces = new BitSet();

  // The y_k, the s_k and the x_k.
  private final double[] centres;
  private final double[] stiffnesses;
  private final double[] multipliers;

  private final double[] responses;

  /** Each s_k is this over about the squared norm of A_k R. */
  private double penalty = 1;

  private double violationBefore = Double.POSITIVE_INFINITY;

  /** The x_k are written to the given array. */
  Penalties(StackedForm form, Manifold manifold, double[] multipliers) {
    this.form = form;
    this.multipliers = multipliers;
    int count = form.targets.length;
    constraints = IntStream.range(0, count).filter(k -> !manifold.holds(k)).toArray();
    map = new LinearMap(form, manifold.found.units, k -> k != Block.CONSTANT && !manifold.holds(k));
    residuals = new double[count];
    centres = new double[count];
    stiffnesses = new double[count];
    responses = new double[count];
    Block terms = form.terms;
    for (int t = 0; t < terms.termCount(); t = terms.endOfIndex(t)) {
      int k = terms.index(t);
      double first = terms.value(t);
      if (k != Block.CONSTANT && form.targets[k] == 0 && form.isEquation(k)) {
        nullSpaces.set(
            k,
            IntStream.range(t, terms.endOfIndex(t))
                .allMatch(e -> terms.row(e) == terms.column(e) && terms.value(e) * first > 0));
      }
    }
  }

  /** Whether the Hessian has a part of theirs. */
  boolean areCurved() {
    return constraints.length > nullSpaces.cardinality();
  }

  /** Finds the g_k and the x_k at a factor. */
  void evaluate(DMatrixRMaj factor) {
    map.apply(factor, factor, residuals);
    for (int k : constraints) {
      residuals[k] -= form.targets[k];
      double slope = centres[k] + stiffnesses[k] * residuals[k];
      multipliers[k] = Math.max(form.lowerBounds[k], Math.min(form.upperBounds[k], slope));
    }
  }

  private double sum(IntToDoubleFunction term) {
    double sum = 0;
    for (int k : constraints) {
      sum += term.applyAsDouble(k);
    }
    return sum;
  }

  /** What they add to the objective. */
  double value() {
    return sum(k -> multipliers[k] * residuals[k] - squaredStep(k) / 2);
  }

  /** The sum of x_k &lt;A_k, Y&gt;. */
  double shareOfSlack() {
    return sum(k -> multipliers[k] * (residuals[k] + form.targets[k]));
  }

  private double squaredStep(int k) {
    double step = multipliers[k] - centres[k];
    return stiffnesses[k] > 0 ? step * step / stiffnesses[k] : 0;
  }

  /** About how far the factor is from meeting the constraints. */
  double violation() {
    return Math.sqrt(sum(this::squaredStep) / penalty);
  }

  /** About how much the gradient changes when the y_k are updated. */
  double step() {
    return penalty * violation();
  }

  /** What the residuals are worth at their multipliers, which is the gap between the objectives. */
  double gap() {
    return Math.abs(sum(k -> isAtBound(k) ? 0 : multipliers[k] * residuals[k]));
  }

  private boolean isAtBound(int k) {
    return multipliers[k] == form.lowerBounds[k] || multipliers[k] == form.upperBounds[k];
  }

  /** Takes the x_k as the y_k. A violation within the goal raises no penalty. */
  void update(double goal) {
    double violation = violation();
    penalty *= violation > Math.max(GOOD_FALL * violationBefore, goal) ? GROWTH : 1;
    violationBefore = violation;
    for (int k : constraints) {
      centres[k] = multipliers[k];
    }
  }

  /** Raises the multipliers of the null-space constraints, so that they leave at most this gap. */
  void tightenNullSpaces(double gap) {
    double share = gap / nullSpaces.cardinality();
    nullSpaces.stream().forEach(k -> centres[k] *= Math.max(1, centres[k] * residuals[k] / share));
  }

  /** Sets the s_k for rows with these weights and these squared norms. */
  void scaleTo(double[] weights, double[] squares) {
    double[] normals = new double[centres.length];
    map.forEachTerm(
        (k, row, column, value) ->
            normals[k] +=
                (nullSpaces.get(k) ? value : value * value * squares[column]) / weights[row]);
    for (int k : constraints) {
      if (!nullSpaces.get(k)) {
        stiffnesses[k] = normals[k] > 0 ? penalty / normals[k] : penalty;
      } else if (centres[k] == 0) {
        centres[k] = 1 / normals[k];
      }
    }
  }

  /** Adds about the diagonal of their part of the Hessian, which has the shape of a factor. */
  void addDiagonal(double[] scales, DMatrixRMaj factor, DMatrixRMaj diagonal) {
    for (int k : constraints) {
      responses[k] = isAtBound(k) ? 0 : 2 * stiffnesses[k];
    }
    map.setAdjointOfSquares(responses);
    map.addProduct(
        scales, CommonOps_DDRM.elementMult(factor, factor, null), diagonal, 0, form.order);
  }

  /** Prepares their part of the Hessian times V, which is sum 2 s_k &lt;A_k R, V&gt; A_k R. */
  void respondTo(DMatrixRMaj vector, DMatrixRMaj factor) {
    map.apply(vector, factor, responses);
    for (int k : constraints) {
      responses[k] *= isAtBound(k) ? 0 : 2 * stiffnesses[k];
    }
    map.setAdjoint(responses);
  }

  /** Adds that part to some rows of a product. */
  void addResponse(double[] scales, DMatrixRMaj factor, DMatrixRMaj product, int from, int to) {
    map.addProduct(scales, factor, product, from, to);
  }
}
