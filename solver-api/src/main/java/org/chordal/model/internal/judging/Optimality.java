package org.chordal.model.internal.judging;

import java.util.stream.IntStream;

/**
 * How near a point is to an optimum, by tests that no change of units and no idle bound can alter.
 *
 * <p>Each row and each entry of a matrix is judged against the magnitudes of the terms that make it
 * up (Oettli and Prager, 1964), and each cone after scaling its value by those. The objective's
 * error is bounded by the gap, and by each side's residuals weighted with the other side's values.
 */
public final class Optimality {
  /**
   * An objective that cancels or vanishes is judged against this share of its terms. It is small,
   * so that an objective of ordinary size is judged against itself.
   */
  private static final double SHARE_OF_TERMS = 1e-2;

  private Optimality() {}

  public static Shortfall of(Tableau tableau) {
    double[] x = tableau.columns.multiplier;
    Feasibility primal =
        new Feasibility(
            tableau.primal(), new double[tableau.rows.count], new double[tableau.rows.count]);
    Feasibility dual =
        new Feasibility(tableau.dual(), tableau.gradient(x), tableau.gradientTerms(x));
    double primalValue = tableau.primalValue();
    double dualValue = tableau.dualValue();
    double scale = Math.abs(primalValue) + Math.abs(dualValue) + vanishingScale(primal, dual);
    return primal
        .shortfall()
        .or(dual.shortfall())
        .or(
            new Shortfall(
                Math.abs(primalValue - dualValue) / scale,
                error -> "the primal and dual objectives differ by " + error + " of their size"))
        .or(primal.weighted(primal.residual, scale, "the residuals"))
        .or(dual.weighted(dual.residual, scale, "the dual residuals"))
        .or(primal.weighted(tableau.rows.affine, scale, "the slacks"))
        .or(dual.weighted(tableau.columns.affine, scale, "the reduced costs"));
  }

  /** Without costs or without constants the optimum is zero in any units, and 1 serves as one. */
  private static double vanishingScale(Feasibility primal, Feasibility dual) {
    double reached = Math.max(primal.reach.leastCost, dual.reach.leastCost);
    if (primal.reach.leastCost == 0 || dual.reach.leastCost == 0) {
      reached = reached > 0 ? Math.min(reached, 1 / SHARE_OF_TERMS) : 1 / SHARE_OF_TERMS;
    }
    return SHARE_OF_TERMS
        * Math.max(reached, Math.min(primal.objectiveTerms(), dual.objectiveTerms()));
  }

  /** One side's residuals and their sizes. */
  private static final class Feasibility {
    private final Side side;
    private final Axis own;
    private final double[] residual;
    private final Sizes sizes;
    private final Reach reach;

    /** The extra values, with the magnitudes of their terms, are those of a quadratic objective. */
    Feasibility(Side side, double[] extra, double[] extraTerms) {
      this.side = side;
      own = side.own();
      residual = side.residual();
      for (int p = 0; p < own.count; p++) {
        residual[p] += extra[p];
        extraTerms[p] += Math.abs(own.offset[p]) + Math.abs(own.affine[p]);
      }
      sizes = new Sizes(side, side.other().multiplier, extraTerms);
      reach = new Reach(side, sizes);
      reach.raiseSizes();
    }

    double objectiveTerms() {
      return side.other().absoluteDot(side.other().offset, side.other().multiplier);
    }

    Shortfall shortfall() {
      int worst = 0;
      double largest = 0;
      for (int p = 0; p < own.count; p++) {
        double share = sizes.share(residual[p], p);
        if (!(share <= largest)) {
          largest = Double.isNaN(share) ? Double.POSITIVE_INFINITY : share;
          worst = p;
        }
      }
      int position = worst;
      String kind = side.isPrimal() ? "" : "the dual equation of ";
      return new Shortfall(
              largest,
              error -> kind + own.nameOf(position) + " is off by " + error + " of its terms")
          .or(own.violation(Part::affine, sizes.nodes, side.isPrimal() ? "" : "the dual of "))
          .or(
              side.other()
                  .violation(
                      Part::multiplier, sizes.unknowns, side.isPrimal() ? "" : "the dual of "));
    }

    private int heaviest(double[] values, int part) {
      return IntStream.range(own.firstPosition[part], own.firstPosition[part + 1])
          .reduce(
              (a, b) ->
                  Math.abs(values[b] * own.multiplier[b]) > Math.abs(values[a] * own.multiplier[a])
                      ? b
                      : a)
          .orElseThrow();
    }

    /**
     * What some values at this side's positions are worth at their multipliers. Only the entries of
     * one cone may cancel each other.
     */
    Shortfall weighted(double[] values, double scale, String what) {
      double total = 0;
      double largest = 0;
      int worst = 0;
      for (int k = 0; k < own.parts.size(); k++) {
        boolean separate = own.parts.get(k).units() == Part.Units.SEPARATE;
        double sum = 0;
        for (int p = own.firstPosition[k]; p < own.firstPosition[k + 1]; p++) {
          double product = own.copies[p] * values[p] * own.multiplier[p];
          sum += separate ? Math.abs(product) : product;
        }
        total += Math.abs(sum);
        worst = Math.abs(sum) > largest ? k : worst;
        largest = Math.max(largest, Math.abs(sum));
      }
      int part = worst;
      return new Shortfall(
          total / scale,
          error ->
              what
                  + " may move the objective by "
                  + error
                  + " of its size, most of it in "
                  + own.nameAround(part, heaviest(values, part)));
    }
  }
}
