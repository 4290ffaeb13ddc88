package org.chordal.transform.internal.presolve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.transform.Transformed;
import org.chordal.transform.internal.Blocks;
import org.chordal.transform.internal.Objectives;

/** Looks for scalar variables whose values are known, or do not matter. */
final class ColumnRules {
  private final Problem problem;
  private final SparseVectors rows;
  private final SparseVectors columns;
  private final BitSet equations;
  private final BitSet inequalities;

  private ColumnRules(Problem problem) {
    this.problem = problem;
    rows = SparseVectors.ofRows(problem);
    columns = SparseVectors.ofColumns(problem);
    equations = Blocks.rowsOf(problem, Cone.Kind.ZERO);
    inequalities = Blocks.rowsOf(problem, Cone.Kind.NONNEGATIVE);
  }

  /** The next step that the columns allow, which may be none. */
  static Transformed nextStep(Problem problem) {
    ColumnRules rules = new ColumnRules(problem);
    BitSet open = Objectives.pinned(problem);
    open.flip(0, problem.variableCount());
    int[] holding = open.stream().map(rules::rowThatHolds).filter(row -> row >= 0).toArray();
    if (holding.length > 0) {
      return new VariableRemoval(problem, rules.rows, holding, List.of());
    }
    // A column holds that of P, so one that others span leaves the quadratic part alone too.
    open.set(0, problem.variableCount());
    Arrays.stream(problem.integers()).forEach(open::clear);
    List<Combination> dependent = Dependence.among(rules.columns, open);
    for (Combination column : dependent) {
      if (column.excess(rules.columns.offsets) != 0) {
        return PresolveCertificate.ofUnboundedness(problem, column, rules.columns.offsets);
      }
    }
    return dependent.isEmpty()
        ? SplitVariables.join(problem, rules.rows, rules.columns)
        : new VariableRemoval(problem, rules.rows, new int[0], dependent);
  }

  /**
   * An equation in this variable alone; or, if nothing but bounds hold it, the one bound that its
   * cost pushes it against. Otherwise -1.
   */
  private int rowThatHolds(int variable) {
    boolean onlyBounds = true;
    int pushedCount = 0;
    int pushed = -1;
    for (int p = columns.start[variable]; p < columns.start[variable + 1]; p++) {
      int row = columns.keys[p];
      boolean isAlone = row < columns.scalarKeyCount && rows.length(row) == 1;
      if (isAlone && equations.get(row)) {
        return row;
      }
      onlyBounds = onlyBounds && isAlone && inequalities.get(row);
      double cost =
          columns.offsets[variable] != 0 ? columns.offsets[variable] : columns.leading(variable);
      if (cost * columns.values[p] > 0) {
        pushedCount++;
        pushed = row;
      }
    }
    return onlyBounds && pushedCount == 1 ? pushed : -1;
  }
}
