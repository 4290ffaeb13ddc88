package org.chordal.examples;

import java.util.function.Predicate;
import org.chordal.form.ConicPoint;
import org.chordal.form.ConicProgram;
import org.chordal.split.ConeSplitter;
import org.chordal.split.ConicSplit;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;

/**
 * A short conic solver by the alternating direction method of multipliers, as in COSMO (Garstka,
 * Cannon and Goulart, 2021). It takes zero, nonnegative and PSD cones, in either scaled layout, and
 * P as a full matrix. Plugging in the splitter is {@link #solve(ConicProgram, ConeSplitter)}, and
 * nothing else knows of it.
 */
public final class AdmmSolver {
  private static final double PROXIMAL_WEIGHT = 1e-6;
  private static final double RELAXATION = 1.6;
  private static final int CHECK_EVERY = 25;

  private final double tolerance;
  private final int mostIterations;

  /**
   * The outcome of a run.
   *
   * @param point the last iterate
   * @param iterations how many there were
   * @param converged whether both residuals met the tolerance, or the caller's test was passed
   */
  public record Result(ConicPoint point, int iterations, boolean converged) {}

  /** Stops at this relative residual, or after this many iterations. */
  public AdmmSolver(double tolerance, int mostIterations) {
    this.tolerance = tolerance;
    this.mostIterations = mostIterations;
  }

  /** Splits the cones, solves, and maps the point back. */
  public Result solve(ConicProgram program, ConeSplitter splitter) {
    ConicSplit split = splitter.split(program);
    Result result = solve(split.program());
    return new Result(split.recover(result.point), result.iterations, result.converged);
  }

  /** Solves a program as it is. */
  public Result solve(ConicProgram program) {
    return solveUntil(program, point -> false);
  }

  /** The same, but also stops at the first point that passes the caller's own test. */
  public Result solveUntil(ConicProgram program, Predicate<ConicPoint> isEnough) {
    ConeProjection cones = new ConeProjection(program.cones(), program.layout());
    DMatrixRMaj b = new DMatrixRMaj(program.b());
    DMatrixRMaj c = new DMatrixRMaj(program.c());
    DMatrixSparseCSC transposed = CommonOps_DSCC.transpose(program.a(), null, null);
    DMatrixRMaj x = c.createLike();
    DMatrixRMaj s = b.createLike();
    DMatrixRMaj y = b.createLike();
    double penalty = 1;
    NormalEquations equations = new NormalEquations(program, PROXIMAL_WEIGHT);
    equations.factor(penalty);
    boolean converged = false;
    int iteration = 0;
    while (!converged && iteration < mostIterations) {
      DMatrixRMaj pull = sum(penalty, sum(1, b, -1, s), -1, y);
      DMatrixRMaj step =
          equations.solve(sum(1, sum(PROXIMAL_WEIGHT, x, -1, c), 1, times(transposed, pull)));
      x = sum(RELAXATION, step, 1 - RELAXATION, x);
      DMatrixRMaj relaxed =
          sum(RELAXATION, sum(1, b, -1, times(program.a(), step)), 1 - RELAXATION, s);
      s = sum(1, relaxed, -1 / penalty, y);
      cones.project(s.data);
      y = sum(1, y, penalty, sum(1, s, -1, relaxed));
      if (++iteration % CHECK_EVERY == 0) {
        double primal =
            norm(sum(1, times(program.a(), x), 1, sum(1, s, -1, b)))
                / (1 + Math.max(norm(b), norm(s)));
        double dual =
            norm(sum(1, times(program.p(), x), 1, sum(1, c, 1, times(transposed, y))))
                / (1 + norm(c));
        converged =
            Math.max(primal, dual) <= tolerance
                || isEnough.test(new ConicPoint(x.data, s.data, y.data));
        double imbalance = Math.sqrt(Math.max(primal, 1e-15) / Math.max(dual, 1e-15));
        if (iteration % (4 * CHECK_EVERY) == 0 && (imbalance > 3 || imbalance < 1.0 / 3)) {
          penalty = Math.max(1e-4, Math.min(1e4, penalty * imbalance));
          equations.factor(penalty);
        }
      }
    }
    return new Result(new ConicPoint(x.data, s.data, y.data), iteration, converged);
  }

  private static DMatrixRMaj sum(double first, DMatrixRMaj u, double second, DMatrixRMaj v) {
    return CommonOps_DDRM.add(first, u, second, v, null);
  }

  private static DMatrixRMaj times(DMatrixSparseCSC matrix, DMatrixRMaj vector) {
    return CommonOps_DSCC.mult(matrix, vector, null);
  }

  private static double norm(DMatrixRMaj vector) {
    return CommonOps_DDRM.elementMaxAbs(vector);
  }
}
