package org.chordal.model;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.chordal.internal.concurrent.Lazy;
import org.chordal.internal.concurrent.Parallel;
import org.chordal.model.internal.judging.Assessment;
import org.chordal.model.internal.judging.Optimality;
import org.chordal.model.internal.judging.Ray;
import org.chordal.model.internal.judging.Shortfall;
import org.chordal.model.internal.judging.Tableau;

/**
 * What the numbers of a point prove.
 *
 * @param error the worst of the tests of an optimum
 * @param account why the point is no optimum, or empty if it is one
 */
record Verdict(Status status, double error, String account, Assessment assessment) {
  static Verdict of(Problem problem, Point point, double tolerance) {
    Tableau tableau = point.on(problem);
    Supplier<Assessment> assessed = new Lazy<>(() -> new Assessment(tableau));
    Supplier<Shortfall> judged = new Lazy<>(() -> Optimality.of(tableau));
    if (tableau.isLarge()) {
      Parallel.map(2, which -> (which == 0 ? assessed : judged).get());
    }
    Assessment assessment = assessed.get();
    Shortfall shortfall = judged.get();
    BiFunction<Status, String, Verdict> verdict =
        (status, account) -> new Verdict(status, shortfall.error(), account, assessment);
    if (shortfall.error() <= tolerance) {
      String flaw = flawOfRelaxation(problem, point, tolerance);
      return verdict.apply(flaw.isEmpty() ? Status.OPTIMAL : Status.INACCURATE, flaw);
    }
    return Ray.ofInfeasibility(tableau, tolerance)
        .map(account -> verdict.apply(Status.PRIMAL_INFEASIBLE, account))
        .or(
            () ->
                Ray.ofUnboundedness(tableau, tolerance)
                    .map(account -> verdict.apply(Status.DUAL_INFEASIBLE, account)))
        .orElseGet(
            () ->
                verdict.apply(
                    Status.INACCURATE,
                    String.format(
                        Locale.ROOT,
                        "%s%s, where the tolerance is %.1e",
                        assessment.overflows() ? "the numbers overflow, so rescale the data: " : "",
                        shortfall,
                        tolerance)));
  }

  /** What keeps a stationary point of the continuous problem from being the optimum. */
  private static String flawOfRelaxation(Problem problem, Point point, double tolerance) {
    double[] x = point.variables();
    return Arrays.stream(problem.integers())
        .filter(i -> Math.abs(x[i] - Math.rint(x[i])) > tolerance)
        .mapToObj(i -> "integer variable " + i + " is " + x[i])
        .findFirst()
        .orElseGet(
            () -> problem.hasConvexObjective() ? "" : "the quadratic objective is not convex");
  }
}
