package org.chordal.interior.internal.cone;

import java.util.List;
import java.util.Optional;
import org.chordal.dense.Kernels;
import org.chordal.internal.concurrent.Parallel;
import org.chordal.internal.matrix.Matrices;
import org.chordal.model.Block;
import org.chordal.model.Problem;
import org.chordal.tree.CliqueTree;

/** The choices for a problem's cones that come before anything large is allocated. */
public final class ConeMethods {
  /** The arrays of a cone's slots that the method holds at its peak, with one refinement. */
  private static final int ARRAYS_HELD = 27;

  /** A sparse cone's fronts and factors, and the blocks that judging it takes. */
  private static final int FRONTS_HELD = 6;

  private static final int USUAL_ITERATIONS = 15;

  private final List<PsdMethod> methods;
  private double slots;
  private double fronts;
  private double flops;

  /** Each PSD cone by its cheapest method. */
  public ConeMethods(Problem problem) {
    List<Block> blocks = problem.constraints();
    methods =
        Parallel.map(
            blocks.size(),
            k ->
                blocks.get(k).cone().isPsd()
                    ? PsdMethod.of(blocks.get(k))
                    : new PsdMethod(0, Optional.empty()));
    double elements = 0;
    for (int k = 0; k < blocks.size(); k++) {
      count(blocks.get(k).size(), methods.get(k));
      elements += blocks.get(k).cone().isPsd() ? Math.pow(blocks.get(k).termCount(), 3) : 0;
    }
    flops += Math.min(elements, Math.pow(problem.variableCount(), 3)) / 3;
  }

  private void count(int size, PsdMethod method) {
    flops += 30 * Math.pow(method.order(), 3);
    if (method.tree().isEmpty()) {
      slots += (double) size * Math.max(1, method.order());
      return;
    }
    CliqueTree tree = method.tree().get();
    for (int k = 0; k < tree.cliqueCount(); k++) {
      double order = tree.cliqueSize(k);
      slots += order * (order - tree.separatorSize(k));
      fronts += order * order;
    }
  }

  PsdMethod of(int block) {
    return methods.get(block);
  }

  /** The doubles that the cones and the vectors on them hold. */
  public double storage() {
    return ARRAYS_HELD * slots + FRONTS_HELD * fronts;
  }

  /** The kernels for a solve whose iterations have so many flops beside those of the cones. */
  public Kernels kernels(double otherFlops) {
    return Matrices.kernelsFor(USUAL_ITERATIONS * (flops + otherFlops));
  }
}
