package org.chordal.split;

import org.chordal.form.ConicProgram;
import org.chordal.model.Problem;
import org.chordal.transform.Transform;

/**
 * Decides how the PSD cones of a problem are split. An implementation chooses the cliques, and
 * {@link Split#of} does the rewriting.
 */
@FunctionalInterface
public interface ConeSplitter extends Transform {
  /** Returns an equivalent problem with smaller cones, and the way back. */
  Split split(Problem problem);

  /** The same as {@link #split(Problem)}, so that a splitter composes with other transforms. */
  @Override
  default Split apply(Problem problem) {
    return split(problem);
  }

  /** The same for the form that solvers hold. P, and cones other than PSD ones, pass through. */
  default ConicSplit split(ConicProgram program) {
    return new ConicSplit(program, this);
  }

  /** The name on the command line. */
  default String name() {
    return "custom";
  }

  /** Splits for the solver that a cost model describes. */
  static ConeSplitter chordal(CostModel target) {
    return chordal(SplitOptions.defaults().withTarget(target));
  }

  /** Splits along the merged cliques of each cone's aggregate pattern. */
  static ConeSplitter chordal(SplitOptions options) {
    return new ChordalSplitter(options);
  }
}
