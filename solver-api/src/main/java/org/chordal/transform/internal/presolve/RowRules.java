package org.chordal.transform.internal.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.transform.Transformed;
import org.chordal.transform.internal.Blocks;
import org.chordal.transform.internal.Step;
import org.jspecify.annotations.Nullable;

/**
 * Looks for linear rows that say nothing new, that together are an equation, or that contradict.
 */
final class RowRules {
  private final Problem problem;
  private final SparseVectors rows;
  private final BitSet equations;
  private final BitSet inequalities;
  private final List<Combination> redundant = new ArrayList<>();
  private final List<Combination> opposed = new ArrayList<>();
  private @Nullable Combination contradiction;

  private RowRules(Problem problem) {
    this.problem = problem;
    rows = SparseVectors.ofRows(problem);
    equations = Blocks.rowsOf(problem, Cone.Kind.ZERO);
    inequalities = Blocks.rowsOf(problem, Cone.Kind.NONNEGATIVE);
  }

  /** The next step that the rows allow, which may be none. */
  static Transformed nextStep(Problem problem) {
    RowRules rules = new RowRules(problem);
    rules.findParallelRows();
    BitSet independent = (BitSet) rules.equations.clone();
    rules.redundant.forEach(row -> independent.clear(row.line()));
    // A row that is to go may lean only on rows that stay.
    rules.redundant.forEach(row -> Arrays.stream(row.others()).forEach(independent::clear));
    Dependence.among(rules.rows, independent).forEach(rules::dropOrContradict);
    return rules.step();
  }

  private Transformed step() {
    if (contradiction != null) {
      return PresolveCertificate.ofInfeasibility(problem, contradiction, rows.offsets);
    }
    if (!redundant.isEmpty()) {
      return new RowRemoval(problem, redundant);
    }
    return opposed.isEmpty() ? Step.identity(problem) : new ImpliedEquations(problem, opposed);
  }

  /** For a row that is a combination of equations. */
  private void dropOrContradict(Combination row) {
    double excess = row.excess(rows.offsets);
    if (excess == 0 || (excess > 0 && inequalities.get(row.line()))) {
      redundant.add(row);
    } else {
      contradiction = row;
    }
  }

  private void findParallelRows() {
    int[] linear =
        IntStream.range(0, rows.count)
            .filter(row -> equations.get(row) || inequalities.get(row))
            .toArray();
    Arrays.stream(linear)
        .filter(row -> rows.length(row) == 0)
        .forEach(row -> dropOrContradict(Combination.ofNothing(row)));
    rows.parallelSets(linear).forEach(this::settle);
  }

  /** Keeps one equation of some parallel rows, or else the tightest bound on each side. */
  private void settle(int[] parallel) {
    for (int equation : parallel) {
      if (equations.get(equation)) {
        Arrays.stream(parallel)
            .filter(row -> row != equation)
            .forEach(row -> dropOrContradict(rows.asMultiple(row, equation)));
        return;
      }
    }
    int lower = keepTightest(parallel, 1);
    int upper = keepTightest(parallel, -1);
    if (lower >= 0 && upper >= 0) {
      Combination pair = rows.asMultiple(upper, lower);
      if (pair.excess(rows.offsets) < 0) {
        contradiction = pair;
      } else if (pair.excess(rows.offsets) == 0) {
        opposed.add(pair);
      }
    }
  }

  /** Among the bounds whose leading coefficient has this sign; -1 if there is none. */
  private int keepTightest(int[] bounds, int sign) {
    int tightest = -1;
    for (int row : bounds) {
      if (sign * rows.leading(row) > 0
          && (tightest < 0 || rows.asMultiple(row, tightest).excess(rows.offsets) < 0)) {
        tightest = row;
      }
    }
    for (int row : bounds) {
      if (sign * rows.leading(row) > 0 && row != tightest) {
        redundant.add(rows.asMultiple(row, tightest));
      }
    }
    return tightest;
  }
}
