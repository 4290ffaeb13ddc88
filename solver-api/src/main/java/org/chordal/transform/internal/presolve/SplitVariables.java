package org.chordal.transform.internal.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.text.Words;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.transform.Transformed;
import org.chordal.transform.internal.Blocks;
import org.chordal.transform.internal.Objectives;
import org.chordal.transform.internal.PostsolveData;
import org.chordal.transform.internal.RowSelection;
import org.chordal.transform.internal.Step;

/**
 * The step that drops the bounds of a free variable that was written as a difference of two bounded
 * ones. Both can grow at no cost, so the dual has no interior, and an interior-point method drives
 * them to infinity. Recovery takes the least pair that keeps the bounds.
 */
public final class SplitVariables extends Step {
  /** But for their bounds, the line of each pair is a multiple of its one other, with its cost. */
  private final List<Combination> pairs;

  private final SparseVectors lines;
  private final int[] boundOf;
  private final RowSelection rows;

  private SplitVariables(
      Problem original, SparseVectors lines, int[] boundOf, List<Combination> pairs) {
    super("free-split-variables", original);
    this.lines = lines;
    this.boundOf = boundOf;
    this.pairs = pairs;
    rows =
        new RowSelection(
            original,
            pairs.stream()
                .flatMapToInt(p -> IntStream.of(boundOf[p.line()], boundOf[p.others()[0]])));
    problem = rows.build(original.restart(original.costs()), block -> block);
    Combination.store(pairs, data);
  }

  /** Finds the pairs, drops their bounds, and removes one variable of each. */
  static Transformed join(Problem problem, SparseVectors rows, SparseVectors columns) {
    int[] boundOf = soleBounds(problem, rows);
    BitSet pinned = Objectives.pinned(problem);
    int[] bounded =
        IntStream.range(0, boundOf.length).filter(v -> boundOf[v] >= 0 && !pinned.get(v)).toArray();
    SparseVectors rest = columns.without(boundOf);
    List<Combination> pairs = new ArrayList<>();
    for (int[] parallel : rest.parallelSets(bounded)) {
      Arrays.stream(parallel)
          .mapToObj(variable -> rest.asMultiple(variable, parallel[0]))
          .filter(pair -> growTogether(pair, rows, boundOf) && pair.excess(columns.offsets) == 0)
          .findFirst()
          .ifPresent(pairs::add);
    }
    return pairs.isEmpty()
        ? identity(problem)
        : new SplitVariables(problem, rows, boundOf, pairs)
            .then(freed -> new VariableRemoval(freed, rows, new int[0], pairs));
  }

  /** Repeats a stored step. */
  public static Transformed of(Problem problem, PostsolveData stored) {
    SparseVectors rows = SparseVectors.ofRows(problem);
    int[] boundOf = soleBounds(problem, rows);
    List<Combination> pairs = Combination.read(stored, problem.variableCount());
    if (!pairs.stream().allMatch(p -> p.others().length == 1 && growTogether(p, rows, boundOf))) {
      throw new IllegalArgumentException(
          "each line must be opposite to one other bounded variable");
    }
    return new SplitVariables(problem, rows, boundOf, pairs);
  }

  /**
   * For each variable the one inequality in which it stands alone; negative for none or several.
   */
  private static int[] soleBounds(Problem problem, SparseVectors rows) {
    int[] boundOf = IntArrays.filled(problem.variableCount(), -1);
    Blocks.rowsOf(problem, Cone.Kind.NONNEGATIVE).stream()
        .filter(row -> rows.length(row) == 1 && rows.keys[rows.start[row]] < boundOf.length)
        .forEach(
            row -> {
              int variable = rows.keys[rows.start[row]];
              boundOf[variable] = boundOf[variable] == -1 ? row : -2;
            });
    return boundOf;
  }

  private static boolean growTogether(Combination pair, SparseVectors rows, int[] boundOf) {
    int own = boundOf[pair.line()];
    int other = boundOf[pair.others()[0]];
    return Math.min(own, other) >= 0
        && Math.signum(rows.leading(own)) * rows.leading(other) * pair.weights()[0] < 0;
  }

  @Override
  public int sourceOf(int block) {
    return rows.sourceOf(block);
  }

  @Override
  protected Solution.Builder mapBack(Solution solved) {
    double[] x = solved.variables();
    double[] slacks = rows.expand(solved::slack);
    int weight = offsetWeight(solved);
    for (Combination pair : pairs) {
      int own = pair.line();
      int other = pair.others()[0];
      double multiple = pair.weights()[0];
      double sum = x[other] + multiple * x[own];
      x[own] = bound(own, weight);
      x[other] = sum - multiple * x[own];
      if (slack(other, x, weight) < 0) {
        x[other] = bound(other, weight);
        x[own] = (sum - x[other]) / multiple;
      }
      slacks[boundOf[own]] = Math.max(0, slack(own, x, weight));
      slacks[boundOf[other]] = Math.max(0, slack(other, x, weight));
    }
    return rows.toOriginal(solved, x, slacks, rows.expand(solved::dual));
  }

  private double bound(int variable, int weight) {
    return -weight * lines.offsets[boundOf[variable]] / lines.leading(boundOf[variable]);
  }

  private double slack(int variable, double[] x, int weight) {
    return lines.leading(boundOf[variable]) * (x[variable] - bound(variable, weight));
  }

  @Override
  protected Solution.Builder mapForward(Solution start) {
    return rows.toReduced(problem, start, start.variables());
  }

  @Override
  public String toString() {
    return "freed " + Words.count(pairs.size(), "variable") + " written as a difference";
  }
}
