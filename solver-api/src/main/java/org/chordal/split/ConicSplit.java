package org.chordal.split;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.chordal.form.ConicPoint;
import org.chordal.form.ConicProgram;
import org.chordal.form.Reformulation;
import org.chordal.internal.matrix.MatrixEntries;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;

/**
 * A {@link ConicProgram} with clique-sized cones, and the way back. Each split cone is replaced
 * where it stands; a solver that wants its cones grouped by kind must sort them.
 */
public final class ConicSplit {
  private final ConicProgram original;
  private final Split split;
  private final Reformulation scalar;
  private final Problem posed;
  private final ConicProgram program;

  ConicSplit(ConicProgram original, ConeSplitter splitter) {
    this.original = original;
    // No rewrite removes or reorders integer variables, so that mark carries those of P through.
    BitSet quadratic = new BitSet();
    MatrixEntries.forEachNonzero(
        original.p(),
        (row, column, value) -> {
          quadratic.set(row);
          quadratic.set(column);
        });
    int[] before = quadratic.stream().toArray();
    split =
        splitter.split(
            marked(
                new ConicProgram(
                        original.c(),
                        original.a(),
                        original.b(),
                        original.cones(),
                        original.layout())
                    .toProblem(),
                before));
    scalar = Reformulation.withScalarEntries(split.problem());
    posed = scalar.problem();
    int[] after = posed.integers();
    ConicProgram linear = ConicProgram.of(marked(posed), original.layout());
    DMatrixSparseTriplet p =
        new DMatrixSparseTriplet(linear.c().length, linear.c().length, original.p().nz_length);
    MatrixEntries.forEachNonzero(
        original.p(),
        (row, column, value) ->
            p.addItem(
                after[Arrays.binarySearch(before, row)],
                after[Arrays.binarySearch(before, column)],
                value));
    DMatrixSparseCSC moved = DConvertMatrixStruct.convert(p, (DMatrixSparseCSC) null);
    moved.sortIndices(null);
    program =
        posed == split.original()
            ? original
            : new ConicProgram(
                moved, linear.c(), linear.a(), linear.b(), linear.cones(), linear.layout());
  }

  private static Problem marked(Problem problem, int... integers) {
    Problem.Builder builder = Problem.builder(problem.costs()).integers(integers);
    problem.constraints().forEach(builder::constraint);
    return builder.build();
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
        split.recover(
            scalar.recover(program.toSolution(posed, point, Solution.DEFAULT_TOLERANCE))));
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
