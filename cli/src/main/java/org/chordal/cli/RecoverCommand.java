package org.chordal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.chordal.io.FormatException;
import org.chordal.io.recovery.RecoveryMap;
import org.chordal.io.sdpa.CsdpSolutionFormat;
import org.chordal.model.Solution;
import org.chordal.split.Split;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "recover",
    description = "Map a solution of the split problem back, and measure it on the original.",
    sortOptions = false)
final class RecoverCommand implements Callable<Integer> {
  /** No solver that got anywhere leaves its own equations this far from satisfied. */
  private static final double FOREIGN_RESIDUAL = 1e-2;

  @Spec private CommandSpec command;
  @Mixin private final InputFile input = new InputFile();

  @Option(
      names = "--map",
      required = true,
      paramLabel = "MAP",
      description = "The map that 'decompose' wrote.")
  private Path map;

  @Option(
      names = "--solution",
      required = true,
      paramLabel = "SOL",
      description = "The split problem's solution, in CSDP's layout.")
  private Path solutionFile;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "Where the original's solution goes.")
  private Path output;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "The largest error that counts as optimal (default: 1e-5).")
  private double tolerance = Solution.DEFAULT_TOLERANCE;

  @Mixin private final CompletionFlags completion = new CompletionFlags();

  @Override
  public Integer call() throws IOException {
    input.requireWritable(List.of(map, solutionFile), output);
    Split split = RecoveryMap.read(map, input.readProblem());
    Solution solution =
        split.recover(CsdpSolutionFormat.read(solutionFile, split.problem(), tolerance));
    double residual =
        Math.max(solution.errors().primalResidual(), solution.errors().dualResidual());
    if (!solution.status().isConclusive() && !(residual <= FOREIGN_RESIDUAL)) {
      throw new FormatException(
          solutionFile,
          String.format(
              Locale.ROOT,
              "this misses the problem's equations by %.1e: it belongs to another problem, is cut off, or the solver failed",
              residual));
    }
    PrintWriter out = command.commandLine().getOut();
    Summaries.printSolution(out, solution);
    CsdpSolutionFormat.write(completion.complete(solution, out), output);
    out.println("wrote " + output);
    return solution.status().isConclusive() ? Main.DONE : Main.UNSOLVED;
  }
}
