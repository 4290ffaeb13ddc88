package org.chordal.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.chordal.FileFormat;
import org.chordal.model.Problem;
import org.chordal.split.BlockPlan;
import org.chordal.split.CostModel;
import org.chordal.split.Split;
import org.chordal.tree.CliqueTree;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code chordal analyze}. */
@Command(
    name = "analyze",
    description = "Show the cliques of a problem or of a Matrix Market pattern, writing nothing.",
    sortOptions = false)
public final class AnalyzeCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private final InputFile input = new InputFile();

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  @Option(names = "--cliques", description = "List every clique and its parent.")
  private boolean cliques;

  @Mixin private final SplitFlags flags = new SplitFlags();

  @Override
  public Integer call() throws IOException {
    CostModel target = flags.target(CostModel.interiorPoint());
    Stopwatch watch = new Stopwatch();
    Problem problem = input.readProblemOrPattern();
    watch.lap("read");
    Split split = flags.split(problem, target, command.commandLine().getErr());
    watch.lap("decompose");
    PrintWriter out = command.commandLine().getOut();
    if (json) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("blocks", split.plans().stream().map(this::describe).toList());
      fields.put("target", target.name());
      fields.put("predictedSpeedUp", split.predict(target).speedUp());
      fields.put("seconds", watch.seconds());
      Json.print(out, fields);
    } else {
      out.println(input.path() + ": " + problem);
      Summaries.printBlocks(out, split, target);
      if (input.format() != FileFormat.MATRIX_MARKET) {
        Summaries.printUnusedFactors(out, split, "which 'solve' and 'decompose' use where it pays");
      }
      split.plans().stream().filter(plan -> cliques).forEach(plan -> listCliques(out, plan));
    }
    return ExitStatus.DONE;
  }

  private Map<String, Object> describe(BlockPlan plan) {
    CliqueTree tree = plan.tree();
    Map<String, Object> block = new LinkedHashMap<>();
    block.put("index", plan.id().index());
    block.put("role", plan.id().isVariable() ? "matrix-variable" : "constraint");
    block.put("order", tree.order());
    block.put("factorNonzeros", plan.decomposition().factorNonzeros());
    block.put("cliqueCount", tree.cliqueCount());
    block.put("largestClique", tree.largestClique());
    block.put("cubicCost", exactCubicCost(tree));
    block.put("overlapEntries", tree.overlapEntries());
    block.put("ordering", plan.decomposition().orderingName());
    block.put("merge", plan.decomposition().mergeName());
    if (cliques) {
      block.put("cliques", IntStream.range(0, tree.cliqueCount()).mapToObj(tree::clique).toList());
      block.put("parents", tree.parents());
    }
    return block;
  }

  /** The cube of an order above 208,063 is too long for a double. */
  private static BigInteger exactCubicCost(CliqueTree tree) {
    return IntStream.range(0, tree.cliqueCount())
        .mapToObj(k -> BigInteger.valueOf(tree.cliqueSize(k)).pow(3))
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  private static void listCliques(PrintWriter out, BlockPlan plan) {
    CliqueTree tree = plan.tree();
    out.println("cliques of " + plan.id() + ":");
    for (int k = 0; k < tree.cliqueCount(); k++) {
      out.println(
          "  "
              + k
              + ": "
              + Arrays.toString(tree.clique(k))
              + (tree.parent(k) < 0 ? ", a root" : ", parent " + tree.parent(k)));
    }
  }
}
