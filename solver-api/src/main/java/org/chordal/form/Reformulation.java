package org.chordal.form;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.model.Solution;

/** A problem restated exactly, and the way back. */
public final class Reformulation {
  private final Problem original;
  private final Problem problem;
  private final UnaryOperator<Solution> back;

  private final boolean negates;

  Reformulation(Problem original, Problem problem, UnaryOperator<Solution> back) {
    this(original, problem, false, back);
  }

  Reformulation(Problem original, Problem problem, boolean negates, UnaryOperator<Solution> back) {
    this.negates = negates;
    this.original = original;
    this.problem = problem;
    this.back = back;
  }

  static Reformulation identity(Problem problem) {
    return new Reformulation(problem, problem, solution -> solution);
  }

  /** Turns the entries of each matrix variable into scalar variables, after the problem's own. */
  public static Reformulation withScalarEntries(Problem problem) {
    return ScalarEntries.of(problem);
  }

  /**
   * Gets rid of the matrix variables with as few scalar variables as possible: as {@link
   * #withScalarEntries} does, or else by passing to the dual problem, whose optimum is the same
   * where duality holds.
   */
  public static Reformulation withoutMatrixVariables(Problem problem) {
    if (problem.matrixVariables().isEmpty()
        || problem.integers().length > 0
        || problem.constraints().stream()
            .anyMatch(block -> block.cone().kind() == Cone.Kind.OTHER)) {
      return ScalarEntries.of(problem);
    }
    // Stored solutions of converted problems rely on this choice staying as it is.
    Reformulation dual = new Dualization(problem).reformulation();
    return ScalarEntries.countOf(dual.problem) < ScalarEntries.countOf(problem)
        ? dual.then(ScalarEntries::of)
        : ScalarEntries.of(problem);
  }

  /**
   * States a problem as SDPA files do: a minimisation without constant, over nonnegative and PSD
   * cones.
   *
   * @throws IllegalArgumentException naming a cone that has no such form
   */
  public static Reformulation asSdpa(Problem problem) {
    return withoutMatrixVariables(problem).then(SdpaCones::of);
  }

  /** Whether the restated problem's optimum is minus the original's, rather than equal to it. */
  public boolean negatesObjective() {
    return negates;
  }

  private Reformulation then(Function<Problem, Reformulation> next) {
    Reformulation second = next.apply(problem);
    return new Reformulation(
        original,
        second.problem,
        negates != second.negates,
        solution -> recover(second.recover(solution)));
  }

  /** The restated problem; the original itself if it needed no change. */
  public Problem problem() {
    return problem;
  }

  /** Maps a solution of {@link #problem()} to the original, where it is measured again. */
  public Solution recover(Solution solved) {
    if (solved.problem() != problem && !solved.problem().equals(problem)) {
      throw new IllegalArgumentException(
          "the solution belongs to another problem than the restated one");
    }
    return solved.hasPoint() ? back.apply(solved) : Solution.failed(original, solved.message());
  }

  static Solution finish(Solution.Builder solution, Solution solved) {
    return solution.tolerance(solved.tolerance()).message(solved.message()).build();
  }

  @Override
  public String toString() {
    return original + " as " + problem;
  }
}
