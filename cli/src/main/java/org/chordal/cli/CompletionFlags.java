package org.chordal.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.Optional;
import org.chordal.completion.ChordalMatrix;
import org.chordal.completion.MaxDetCompletion;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.SymmetricMatrix;
import org.chordal.split.BlockId;
import picocli.CommandLine.Option;

/** The option that says how matrices known only on their cliques are written. */
final class CompletionFlags {
  private enum Kind {
    MAX_DET,
    NONE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  @Option(
      names = "--complete",
      paramLabel = "HOW",
      description = "Fill in the entries outside the cliques: max-det (default) or none.")
  private Kind kind = Kind.MAX_DET;

  /** The solution with each partial matrix completed, any shift being reported to {@code out}. */
  Solution complete(Solution solution, PrintWriter out) {
    Problem problem = solution.problem();
    Solution.Builder completed =
        Solution.builder(problem, solution.variables()).tolerance(solution.tolerance());
    for (int i = 0; i < problem.constraints().size(); i++) {
      completed.constraint(
          solution.slack(i), complete(solution.dual(i), BlockId.constraint(i), out));
    }
    for (int j = 0; j < problem.matrixVariables().size(); j++) {
      completed.matrixVariable(
          complete(solution.matrixValue(j), BlockId.matrixVariable(j), out),
          solution.matrixDual(j));
    }
    return completed.build();
  }

  private SymmetricMatrix complete(SymmetricMatrix matrix, BlockId id, PrintWriter out) {
    Optional<ChordalMatrix> given = matrix.givenEntries();
    if (kind == Kind.NONE || given.isEmpty()) {
      return matrix;
    }
    double bytes = 2.0 * Double.BYTES * matrix.order() * matrix.order();
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "completing %s, of order %,d, needs a heap of %.1f GiB; use --complete none, or raise -Xmx in JAVA_OPTS",
              id,
              matrix.order(),
              bytes / (1 << 30)));
    }
    MaxDetCompletion completion = MaxDetCompletion.of(given.get(), Double.POSITIVE_INFINITY);
    if (completion.shift() > 0) {
      out.printf(
          Locale.ROOT,
          "  %s: completed through a diagonal shift of %.1e, which was taken off again%n",
          id,
          completion.shift());
    }
    return SymmetricMatrix.dense(completion.toDense());
  }
}
