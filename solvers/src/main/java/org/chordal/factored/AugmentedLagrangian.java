package org.chordal.factored;

import java.util.Arrays;
import org.chordal.internal.matrix.PrincipalAxes;
import org.chordal.internal.vector.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The function that is minimised over a {@link Manifold}: half the sum of &lt;C, R R'&gt; and the
 * {@link Penalties} (Burer and Monteiro, 2003). With the multipliers x_k of both, its gradient is
 * W^-1 S R for S = C + sum x_k A_k.
 *
 * <p>The diagonal W has a weight for each row, about the size of S_ii, and all inner products are
 * &lt;U, W V&gt;. That is Jacobi's preconditioner, and it frees the method from the rows' units.
 */
final class AugmentedLagrangian {
  /** A weight counts this share of its row's terms, as S_ii itself may vanish. */
  private static final double SHARE_OF_TERMS = 0.1;

  /** No row counts as smaller than this share of the mean, by its weight or in Y. */
  private static final double LEAST_SHARE = 1e-2;

  final StackedForm form;
  final Manifold manifold;
  final Penalties penalties;

  /** The w_i, also for the low-rank rows. */
  final double[] weights;

  /** The x_k, and then 1 for C. */
  final double[] multipliers;

  DMatrixRMaj factor;
  DMatrixRMaj gradient;
  double value;

  /** &lt;C, Y&gt;. */
  double objective;

  /** The norm of the factor. */
  double size;

  /** The norm of the gradient, relative to that. */
  double stationarity;

  /** How many columns have been multiplied by S, which measures the work. */
  long columnCount;

  long productCount;

  /** The reciprocals of the weights, but 1 for a low-rank row. */
  private final double[] scales;

  /** A share of the size in the round before, as the factor may vanish on its way. */
  private double leastSize;

  private final LinearMap slack;
  private final LowRankRows lowRankRows;
  private final Pieces pieces;

  AugmentedLagrangian(StackedForm form, Manifold manifold) {
    this.form = form;
    this.manifold = manifold;
    double[] units = manifold.found.units;
    int count = form.targets.length;
    slack = new LinearMap(form, units, index -> true);
    lowRankRows = new LowRankRows(form, units);
    pieces = new Pieces(form.order, form.order + slack.columns.length, row -> true);
    weights = Vectors.ones(form.terms.size());
    scales = weights.clone();
    multipliers = new double[count + 1];
    multipliers[count] = 1;
    penalties = new Penalties(form, manifold, multipliers);
    factor = form.newFactor(0);
    gradient = factor;
  }

  /** Retracts a factor, takes it as the present one, and evaluates everything there. */
  void moveTo(DMatrixRMaj next) {
    factor = next;
    gradient = gradient.numCols == next.numCols ? gradient : form.newFactor(next.numCols);
    manifold.pieces.forEach((from, to) -> manifold.retract(factor, from, to));
    lowRankRows.fill(factor);
    Arrays.fill(multipliers, 0, form.targets.length, 0);
    penalties.evaluate(factor);
    slack.setAdjoint(multipliers);
    objective = product(factor, gradient, false) - penalties.shareOfSlack();
    value = (objective + penalties.value()) / 2;
    manifold.pieces.forEach((from, to) -> manifold.project(factor, gradient, from, to));
    manifold.findMultipliers(weights, multipliers);
    slack.setAdjoint(multipliers);
    size = Math.hypot(norm(factor), leastSize);
    stationarity = norm(gradient) / size;
  }

  /** Renews the weights, and evaluates the function again. */
  void reweigh() {
    double before = Vectors.norm(weights);
    weighRows();
    double carried = leastSize * Math.sqrt(Vectors.norm(weights) / before);
    leastSize = Math.sqrt(LEAST_SHARE) * Math.hypot(norm(factor), carried);
    penalties.scaleTo(weights, squaredRowNorms());
    moveTo(factor);
  }

  private void weighRows() {
    double[] diagonal = new double[weights.length];
    Arrays.fill(weights, 0);
    slack.forEachTerm(
        (k, row, column, coefficient) -> {
          double term = multipliers[k] * coefficient;
          weights[row] += SHARE_OF_TERMS * Math.abs(term);
          diagonal[row] += row == column ? term : 0;
        });
    Arrays.setAll(weights, row -> weights[row] + Math.abs(diagonal[row]));
    double mean = Arrays.stream(weights, 0, form.order).average().orElse(0);
    Arrays.setAll(weights, row -> mean > 0 ? Math.max(weights[row], LEAST_SHARE * mean) : 1);
    manifold.average(weights);
    lowRankRows.weigh(weights);
    Arrays.setAll(scales, row -> row < form.order ? 1 / weights[row] : 1);
  }

  private double[] squaredRowNorms() {
    int rank = factor.numCols;
    double least = leastSize * leastSize / form.order;
    double[] squares = new double[weights.length];
    Arrays.setAll(
        squares,
        row ->
            RowKernels.dot(rank, factor.data, row * rank, factor.data, row * rank)
                + (row < form.order ? least / weights[row] : 0));
    return squares;
  }

  /** Turns the columns of the factor to its principal axes, which leaves Y as it is. */
  void alignColumns() {
    PrincipalAxes axes = PrincipalAxes.of(form.ownRows(factor));
    CommonOps_DDRM.insert(axes.leading(factor.numCols), factor, 0, 0);
    moveTo(factor);
  }

  /** Sets a matrix to about the diagonal of the Hessian, in which that of W^-1 S counts as 1. */
  void findDiagonal(DMatrixRMaj diagonal) {
    diagonal.fill(1);
    penalties.addDiagonal(scales, factor, diagonal);
  }

  /** Sets a product to W^-1 S V, and returns its inner product with V. */
  double slackProduct(DMatrixRMaj vector, DMatrixRMaj product) {
    lowRankRows.fill(vector);
    return product(vector, product, false);
  }

  /**
   * Sets a product to the Hessian times a tangent V, but for its projection, and returns its inner
   * product with V.
   */
  double hessianProduct(DMatrixRMaj vector, DMatrixRMaj product) {
    lowRankRows.fill(vector);
    boolean isCurved = penalties.areCurved();
    if (isCurved) {
      penalties.respondTo(vector, factor);
    }
    return product(vector, product, isCurved);
  }

  private double product(DMatrixRMaj vector, DMatrixRMaj product, boolean withPenalties) {
    int rank = vector.numCols;
    columnCount += rank;
    productCount++;
    Pieces.Task sparse =
        (from, to) -> {
          Arrays.fill(product.data, from * rank, to * rank, 0);
          slack.addProduct(scales, vector, product, from, to);
          if (withPenalties) {
            penalties.addResponse(scales, factor, product, from, to);
          }
        };
    sparse.over(form.order, product.numRows);
    return pieces.sum(
        (from, to) -> {
          sparse.over(from, to);
          lowRankRows.spread(scales, product, from, to);
          return inner(vector, product, from, to);
        });
  }

  double norm(DMatrixRMaj vector) {
    return Math.sqrt(pieces.sum((from, to) -> inner(vector, vector, from, to)));
  }

  /** The part of an inner product that lies in some rows. */
  double inner(DMatrixRMaj first, DMatrixRMaj second, int from, int to) {
    int rank = first.numCols;
    double sum = 0;
    for (int row = from; row < to; row++) {
      sum += weights[row] * RowKernels.dot(rank, first.data, row * rank, second.data, row * rank);
    }
    return sum;
  }
}
