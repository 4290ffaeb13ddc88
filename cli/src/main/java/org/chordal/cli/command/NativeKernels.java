package org.chordal.cli.command;

import java.util.stream.Stream;
import org.chordal.dense.Kernels;
import org.chordal.model.Problem;

/** Loads the native library on the side, while a problem is still being presolved and split. */
final class NativeKernels {
  /** A cone of order 75 takes Java about as long as the library takes to load. */
  private static final double LEAST_CUBES = 4e5;

  private NativeKernels() {}

  /** Does nothing for a problem that is solved sooner without it. */
  static void loadAheadFor(Problem problem) {
    double cubes =
        Stream.concat(problem.constraints().stream(), problem.matrixVariables().stream())
            .filter(block -> block.cone().isPsd())
            .mapToDouble(block -> Math.pow(block.size(), 3))
            .sum();
    if (cubes + Math.pow(problem.variableCount(), 3) / 100 > LEAST_CUBES) {
      Thread loader = new Thread(Kernels::fastest, "chordal-kernels");
      loader.setDaemon(true);
      loader.start();
    }
  }
}
