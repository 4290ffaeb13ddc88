package org.chordal.split;

import java.util.List;
import org.chordal.form.ConicPoint;
import org.chordal.form.ConicProgram;
import org.chordal.form.Reformulation;
import org.chordal.internal.matrix.MatrixEntries;
import org.chordal.model.Solution;
import org.chordal.transform.Transformed;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;

/**
 * A {@link ConicProgram} with clique-sized cones, and the way back. Each split cone is replaced
 * where it stands; a solver that wants its cones grouped by kind must sort them.
 */
public final class ConicSplit {
  private final ConicProgram original;
  private final Split split;
  private final Transformed posed;
  private final ConicProgram program;

  ConicSplit(ConicProgram original, ConeSplitter splitter) {
    this.original = original;
    split = splitter.split(original.toProblem());
    posed = split.then(Reformulation::withScalarEntries);
    program =
        posed.problem() == split.original()
            ? original
            : inTrianglesOf(original.p(), ConicProgram.of(posed.problem(), original.layout()));
  }

  /** Gives P back in the triangle, or triangles, in which it came. */
  private ConicProgram inTrianglesOf(DMatrixSparseCSC given, ConicProgram upper) {
    boolean[] isUsed = new boolean[3];
    MatrixEntries.forEachNonzero(
        given, (row, column, value) -> isUsed[1 + Integer.signum(column - row)] = true);
    DMatrixSparseCSC p =
        !isUsed[0]
            ? upper.p()
            : isUsed[2]
                ? posed.problem().quadraticCosts()
                : CommonOps_DSCC.transpose(upper.p(), null, null);
    return new ConicProgram(p, upper.c(), upper.a(), upper.b(), upper.cones(), upper.layout());
  }

  /** The equivalent program to solve; the original itself if every cone is untouched. */
  public ConicProgram program() {
    return program;
  }

  /** What was decided for each PSD cone. A plan's index is the cone's place in the original. */
  public List<BlockPlan> plans() {
    return split.plans();
  }

  /**
   * Maps x, s and y to the original. Entries outside the cliques come by maximum-determinant
   * completion.
   */
  public ConicPoint recover(ConicPoint point) {
    return original.toPoint(
        posed.recover(program.toSolution(posed.problem(), point, Solution.DEFAULT_TOLERANCE)));
  }

  /** Maps a proof of primal infeasibility: y in the dual cones with A'y = 0 and b'y &lt; 0. */
  public double[] recoverPrimalInfeasibility(double[] y) {
    return recover(new ConicPoint(new double[program.c().length], new double[y.length], y)).y();
  }

  /**
   * Maps a proof of dual infeasibility: Ax + s = 0 with s in the cones, Px = 0 and c'x &lt; 0. Its
   * y is zero.
   */
  public ConicPoint recoverDualInfeasibility(double[] x, double[] s) {
    return recover(new ConicPoint(x, s, new double[s.length]));
  }

  @Override
  public String toString() {
    return split.toString();
  }
}
