package org.chordal.split;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.chordal.model.Attempt;
import org.chordal.model.Cone;
import org.chordal.model.ConicSolver;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.StopReason;
import org.chordal.split.internal.plan.Driver;
import org.chordal.split.internal.plan.Route;
import org.chordal.transform.Transformed;
import org.chordal.transform.internal.Step;

/**
 * A solver as the planner and the driver see it. It says what it takes, what it costs and which
 * variants it has. It never tries again by itself: {@link Split#solveWith(Backend)} does.
 */
public interface Backend extends ConicSolver {
  /** Whether it takes constraints in this cone. */
  boolean accepts(Cone cone);

  /** Whether it takes a convex quadratic objective. */
  boolean acceptsQuadraticCosts();

  /** The model to split for, when this solver is to be used. */
  CostModel costModel();

  /** What all attempts of one solve may use together. */
  Limits limits();

  /**
   * The ways to solve the result of a transform, the most promising first. There is at least one.
   */
  List<Variant> variants(Transformed posed);

  /**
   * A run that comes before all others, for a solver that also has a method which needs no split.
   *
   * @param unsplit the problem after presolve and scaling, with any low-rank terms as factors
   * @param planned the shape of the route that is taken if this run gives no verdict
   */
  default Optional<Variant> unsplitVariant(Transformed unsplit, ProblemShape planned) {
    return Optional.empty();
  }

  /** Solves a problem as it stands, by each variant in turn until one gives a verdict. */
  @Override
  default Solution solve(Problem problem) {
    return solve(Step.identity(problem));
  }

  /**
   * The same for the result of a transform, whose original the solution is of. A split also has its
   * {@link Split#solveWith(Backend) fallbacks}.
   */
  default Solution solve(Transformed posed) {
    if (posed instanceof Split split) {
      return split.solveWith(this);
    }
    Driver.requireSupported(posed.problem(), this);
    Route given =
        Route.of(
            posed.steps().isEmpty() ? "original" : "transformed", "", () -> Route.whole(posed));
    return new Driver(List.of(given), this).solve(posed, () -> true);
  }

  /**
   * What a solve, or the rest of it, may use.
   *
   * @param iterations the most iterations
   * @param time the longest time
   */
  record Limits(int iterations, Duration time) {
    /** No limit on either. */
    public static final Limits NONE =
        new Limits(Integer.MAX_VALUE, Duration.ofSeconds(Long.MAX_VALUE));
  }

  /**
   * One way to run the solver on one problem.
   *
   * @param name its name in {@link Attempt#variant()}
   * @param extraSeconds what it is predicted to take beyond the cost model's time
   * @param run runs it once, within the limits
   */
  record Variant(String name, double extraSeconds, Function<Limits, Outcome> run) {}

  /**
   * The end of one run.
   *
   * @param solution a solution of the transform's original
   * @param iterations those of this run
   * @param reason why it ended
   * @param refinement a run that this one has shown to be needed, such as one with a smaller gap
   */
  record Outcome(
      Solution solution, int iterations, StopReason reason, Optional<Variant> refinement) {
    /** An outcome that calls for no refinement. */
    public Outcome(Solution solution, int iterations, StopReason reason) {
      this(solution, iterations, reason, Optional.empty());
    }
  }
}
