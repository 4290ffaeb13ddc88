package org.chordal.transform.internal.scaling;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.model.internal.equilibration.Entries;
import org.chordal.model.internal.equilibration.Equilibration;
import org.chordal.model.internal.equilibration.Nodes;
import org.chordal.transform.internal.Blocks;

/**
 * Turns a problem's {@link Equilibration} into powers of two to scale it by. Each loose bound or
 * penalty that stands out from the equilibrated data has its own row or column scaled down.
 */
final class ScaleFactors {
  /** Units that the fit would change by no more doublings than this are good as they are. */
  private static final double TOLERATED = 3;

  /** A loose bound or a penalty may stay this many doublings above the other data. */
  private static final double TAMED = 2;

  private final Nodes nodes;
  private final Entries entries;
  private final double[] logs;

  private ScaleFactors(Nodes nodes, Equilibration equilibration) {
    this.nodes = nodes;
    entries = equilibration.entries;
    logs = equilibration.logs();
  }

  /** For each node, the exponent of two by which it is scaled. */
  static int[] exponents(Nodes nodes) {
    ScaleFactors factors = new ScaleFactors(nodes, Equilibration.of(nodes.problem));
    factors.tameOutliers();
    factors.keepObjective();
    return factors.rounded();
  }

  private double scaledLog(double value, int first, int second, int third, int fourth) {
    return Equilibration.log2(value)
        + (logs[first] + logs[second] + logs[third] + logs[fourth]) / 2;
  }

  private void tameOutliers() {
    double[] excess = new double[logs.length];
    entries.forEach(
        (value, first, second, third, fourth) -> {
          if (entries.yields(first, second, third)) {
            excess[first] =
                Math.max(excess[first], scaledLog(value, first, second, third, fourth) - TAMED);
          }
        });
    for (int node = 0; node < nodes.count(); node++) {
      logs[node] -= excess[node];
      if (node < entries.boundOf.length && entries.boundOf[node] >= 0) {
        logs[entries.boundOf[node]] += excess[node];
      }
    }
    // A slack variable follows its equation, and its own bound follows it.
    double[] largest = new double[entries.boundOf.length];
    Arrays.fill(largest, Double.NEGATIVE_INFINITY);
    entries.forEach(
        (value, first, second, third, fourth) -> {
          int variable = third == entries.costs ? first : third;
          if (variable < largest.length && entries.boundOf[variable] != first) {
            largest[variable] =
                Math.max(
                    largest[variable], -excess[third == entries.costs ? entries.costs : first]);
          }
        });
    for (int v = 0; v < largest.length; v++) {
      if (entries.boundOf[v] >= 0 && Double.isFinite(largest[v])) {
        logs[v] -= largest[v];
        logs[entries.boundOf[v]] += largest[v];
      }
    }
  }

  /**
   * Multiplying all rows and dividing all variables by one number moves a factor from the costs to
   * the constants. That gives both the same size without touching the objective's value.
   */
  private void keepObjective() {
    BitSet present = new BitSet();
    entries.forEach((value, first, second, third, fourth) -> present.set(third));
    double shift = logs[entries.constants] - logs[entries.costs];
    shift /=
        nodes.problem.hasQuadraticCosts()
                || (present.get(entries.constants) && present.get(entries.costs))
            ? 2
            : 1;
    for (int node = 0; node < nodes.count(); node++) {
      logs[node] += nodes.isRow(node) ? shift : -shift;
    }
  }

  private int[] rounded() {
    int[] exponents = new int[nodes.count()];
    if (Arrays.stream(logs, 0, exponents.length).allMatch(log -> Math.abs(log) <= TOLERATED)) {
      return exponents;
    }
    Problem problem = nodes.problem;
    Arrays.setAll(exponents, node -> (int) Math.round(logs[node]));

    for (int b = 0; b < Blocks.count(problem); b++) {
      Cone cone = Blocks.get(problem, b).cone();
      for (int node = nodes.firstOf(b); node < nodes.firstOf(b + 1); node++) {
        if (cone.isPsd() || cone.kind() == Cone.Kind.ROTATED_SECOND_ORDER) {
          exponents[node] = 2 * (int) Math.round(logs[node] / 2);
        } else if (cone.kind() == Cone.Kind.OTHER) {
          // Nothing is known of such a set, not even that it is a cone.
          exponents[node] = 0;
        }
      }
    }
    IntStream.range(0, problem.constraints().size()).forEach(b -> keepDomain(b, exponents));
    Arrays.stream(problem.integers()).forEach(variable -> exponents[variable] = 0);
    return exponents;
  }

  /**
   * A constraint that only puts variables into a cone stays so, since formats and duals rely on it.
   */
  private void keepDomain(int constraint, int[] exponents) {
    Block block = nodes.problem.constraints().get(constraint);
    if (!block.cone().isPsd()
        && block.termCount() == block.size()
        && IntStream.range(0, block.size())
            .allMatch(
                t ->
                    block.row(t) == t && block.value(t) == 1 && block.index(t) != Block.CONSTANT)) {
      for (int t = 0; t < block.size(); t++) {
        exponents[block.index(t)] =
            -(exponents[nodes.of(constraint, t, 0)] + exponents[nodes.of(constraint, t, 1)]) / 2;
      }
    }
  }
}
