package org.chordal.model.internal.equilibration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chordal.internal.matrix.MatrixEntries;
import org.chordal.model.Problem;

/**
 * The units in which a problem's coefficients, constants, costs and curvatures are all near 1.
 *
 * <p>They are fitted by {@link CurtisReid}. Constants and costs that zero satisfies <em>yield</em>:
 * they stay out of the fit, since a loose bound or a penalty would drag it anywhere.
 *
 * <p>Along a cascade, an undamped fit brings the small entries between layers up to 1 by factors
 * that grow geometrically. So each factor is held near 1, as firmly as the given units deserve. Its
 * logarithm is damped in proportion to 1 / (1 + u^2 + mean(u^2)), where u is the number of
 * doublings by which the largest entry of its row or column differs from the median one. Even data
 * then comes out as it went in, and data in odd units is fitted freely.
 */
public final class Equilibration {
  /**
   * A number this far below the largest in both its row and its column may be a zero that was
   * spoilt by rounding. Files hold many of those.
   */
  private static final double DOUBTFUL = 1e-4;

  /** The damping of even data, under which a drift dies out within two layers. */
  private static final double DAMPING = 0.3;

  private static final double LOG_OF_TWO = Math.log(2);

  /** How a problem gives the one that it keeps, which is no part of its public API. */
  private static Function<Problem, Equilibration> kept = Equilibration::new;

  public final Nodes nodes;
  public final Entries entries;

  /** Holds the constants' node unless they all yield, and likewise that of the costs. */
  private final BitSet firm = new BitSet();

  // By node, the largest entry that has no other node on that side: of any kind that does not
  // yield, and then of each kind.
  private final double[] largest;
  private final double[] coefficients;
  private final double[] constants;
  private final double[] costs;
  private final double[] curvatures;

  private final double[] logs;

  /** The range of the constants beside their units, and that of the costs. */
  public final Spread ofConstants;

  public final Spread ofCosts;

  /**
   * How far a solution may lie from its units.
   *
   * @param least is below 1 if all offsets yield: any of them may be loose, and only the least is
   *     sure to be no larger than what matters
   * @param most is above 1 if an offset that does not yield stands out from its scaled coefficients
   */
  public record Spread(double least, double most) {}

  public Equilibration(Problem problem) {
    nodes = new Nodes(problem);
    entries = new Entries(nodes);
    largest = new double[entries.costs + 1];
    coefficients = new double[nodes.count()];
    constants = new double[nodes.count()];
    costs = new double[nodes.count()];
    curvatures = new double[nodes.count()];
    entries.forEach(this::measure);
    logs = fit();
    double[] reached = scaledCoefficients();
    ofConstants = spreadOf(entries.constants, reached);
    ofCosts = spreadOf(entries.costs, reached);
  }

  /** Fitted once for a problem, since scaling it and judging its solutions both need this. */
  public static Equilibration of(Problem problem) {
    return kept.apply(problem);
  }

  public static void keepBy(Function<Problem, Equilibration> accessor) {
    kept = accessor;
  }

  public static double log2(double value) {
    double size = Math.abs(value);
    return size == 1 ? 0 : Math.log(size) / LOG_OF_TWO;
  }

  private void measure(double value, int first, int second, int third, int fourth) {
    if (!entries.yields(first, second, third)) {
      firm.set(third);
      raise(largest, first, second, value);
      raise(largest, third, fourth, value);
    }
    if (third < entries.constants) {
      raise(coefficients, first, second, value);
      raise(coefficients, third, fourth, value);
    }
  }

  private static void raise(double[] sizes, int first, int second, double value) {
    if (first == second && Math.abs(value) > sizes[first]) {
      sizes[first] = Math.abs(value);
    }
  }

  /**
   * The rows first share the factor that brings the median coefficient to 1, which is not damped.
   * If all constants yield, or all costs, they are all that there is to go by.
   */
  private double[] fit() {
    double median = medianLog(coefficients);
    CurtisReid fit = new CurtisReid(entries.costs + 1);
    entries.forEach(
        (value, first, second, third, fourth) -> {
          if (entries.yields(first, second, third) && firm.get(third)) {
            return;
          }
          double peers =
              Math.sqrt(
                  Math.min(largest[first] * largest[second], largest[third] * largest[fourth]));
          boolean isDoubtful = Math.abs(value) < DOUBTFUL * peers;
          double log = log2(value) - (third == entries.costs ? 0 : median);
          fit.add(isDoubtful, log, first, second, third, fourth);
          if (third >= entries.constants && !isDoubtful) {
            raise(third == entries.costs ? costs : constants, first, second, value);
          }
        });
    // A curvature has the unit of its variable's cost, over that of the variable.
    MatrixEntries.forEachNonzero(
        nodes.problem.quadraticCosts(),
        (row, column, value) -> {
          if (row == column) {
            curvatures[row] = Math.abs(value);
            fit.add(false, log2(value) / 2, row, row, entries.costs, ~entries.constants);
          }
        });
    double[] fitted = fit.solve(damping());
    IntStream.range(0, nodes.count()).filter(nodes::isRow).forEach(row -> fitted[row] -= median);
    return fitted;
  }

  private static double medianLog(double[] sizes) {
    double[] sorted = Arrays.stream(sizes).filter(size -> size > 0).sorted().toArray();
    return sorted.length == 0 ? 0 : log2(sorted[sorted.length / 2]);
  }

  /** The factors of the constants and of the costs are free. */
  private double[] damping() {
    double[] squares = new double[nodes.count()];
    for (double[] sizes : new double[][] {coefficients, constants, costs, curvatures}) {
      double median = medianLog(sizes);
      for (int node = 0; node < squares.length; node++) {
        double doublings = sizes[node] == 0 ? 0 : log2(sizes[node]) - median;
        squares[node] = Math.max(squares[node], doublings * doublings);
      }
    }
    double mean = Arrays.stream(squares).average().orElse(0);
    Arrays.setAll(squares, node -> DAMPING / (1 + squares[node] + mean));
    return Arrays.copyOf(squares, entries.costs + 1);
  }

  /** By node, the largest coefficient in the new units; 1 if there is none. */
  private double[] scaledCoefficients() {
    double[] roots = Arrays.stream(logs).map(log -> Math.pow(2, log / 2)).toArray();
    double[] sizes = new double[nodes.count()];
    entries.forEach(
        (value, first, second, third, fourth) -> {
          if (third < entries.constants) {
            double size =
                Math.abs(value) * roots[first] * roots[second] * roots[third] * roots[fourth];
            raise(sizes, first, first, size);
            raise(sizes, second, second, size);
            raise(sizes, third, third, size);
            raise(sizes, fourth, fourth, size);
          }
        });
    return Arrays.stream(sizes).map(size -> size > 0 ? size : 1).toArray();
  }

  private Spread spreadOf(int offsets, double[] reached) {
    double[] range = {1, 1};
    entries.forEach(
        (value, first, second, third, fourth) -> {
          if (third == offsets) {
            double share = Math.abs(value) / Math.sqrt(unit(first)) / Math.sqrt(unit(second));
            range[0] = firm.get(offsets) ? 1 : Math.min(range[0], share);
            range[1] =
                entries.yields(first, second, third)
                    ? range[1]
                    : Math.max(range[1], share / Math.max(reached[first], reached[second]));
          }
        });
    return new Spread(range[0], range[1]);
  }

  /** For each node of the {@link Entries}, the logarithm to base 2 of the factor that scales it. */
  public double[] logs() {
    return logs.clone();
  }

  /** The size that the data suggest for a slack at a node, or for a reduced cost. */
  public double unit(int node) {
    return Math.pow(2, -logs[node] - logs[nodes.isRow(node) ? entries.constants : entries.costs]);
  }

  /** The same for the diagonal entries of a block, by row. */
  public IntToDoubleFunction ofRows(int block) {
    return row -> unit(nodes.of(block, row, 0));
  }

  /** The same for the objective. A multiplier has this unit over that of its node. */
  public double objectiveUnit() {
    return Math.pow(2, -logs[entries.constants] - logs[entries.costs]);
  }

  /**
   * The least size that the data give the objective. Without a constant and a cost that are firm,
   * they may give none at all, and then it is no more than 1.
   */
  public double leastObjectiveUnit() {
    double unit = objectiveUnit() * ofConstants.least * ofCosts.least;
    return firm.get(entries.constants) && firm.get(entries.costs) ? unit : Math.min(unit, 1);
  }
}
