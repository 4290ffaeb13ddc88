package org.chordal.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.chordal.completion.ChordalMatrix;
import org.chordal.completion.CliqueTerms;
import org.chordal.completion.DistanceCompletion;
import org.chordal.completion.MaxDetCompletion;
import org.chordal.completion.MinRankCompletion;
import org.chordal.ordering.Ordering;
import org.chordal.pattern.SparsityPattern;
import org.chordal.tree.CliqueTree;
import org.chordal.tree.CompactCliqueTree;
import org.chordal.tree.PartitionedInverse;
import org.chordal.tree.SymbolicCholesky;

/**
 * The completions and tree algorithms at order 100,000, compact trees, and sketched minimum degree.
 */
final class ToolkitSuite {
  private ToolkitSuite() {}

  static void run(List<String> only) throws IOException {
    SparsityPattern band = Inputs.band(100_000, 5);
    CliqueTree tree = CliqueTree.of(band);
    ChordalMatrix definite = ChordalMatrix.of(tree, (i, j) -> i == j ? 11 : Math.sin(i + j));
    ChordalMatrix rankTwo = ChordalMatrix.of(tree, (i, j) -> Math.cos(i - j));
    ChordalMatrix distances = ChordalMatrix.of(tree, (i, j) -> 2 - 2 * Math.cos(i - j));
    SparsityPattern torus = Inputs.pattern("maxG32");
    ChordalMatrix onTorus =
        ChordalMatrix.of(
            SymbolicCholesky.of(torus, Ordering.amd().order(torus)).cliqueTree(),
            (i, j) -> i == j ? 2 : Math.cos(i - j));
    Table table = new Table("On a band of order 100,000 and width 5", "Seconds, warm");
    table.row(
        "Max-det completion, factored",
        fastest(() -> MaxDetCompletion.of(definite).inverseFactor()));
    table.row("Minimum-rank completion", fastest(() -> MinRankCompletion.of(rankTwo)));
    table.row("Distance completion", fastest(() -> DistanceCompletion.points(distances, 1e-9)));
    table.row("PSD clique terms", fastest(() -> CliqueTerms.of(definite)));
    table.row("Clique tree from adjacency lists", fastest(() -> CliqueTree.of(band)));
    table.row("Shortest elimination tree", fastest(tree::shortestEliminationOrder));
    table.row("Partitioned inverse", fastest(() -> PartitionedInverse.overPerfectOrders(tree)));
    table.row(
        "Sketched minimum degree", fastest(() -> Ordering.sketchedMinimumDegree().order(band)));
    table.row(
        "Dense max-det completion, on maxG32 instead",
        fastest(() -> MaxDetCompletion.of(onTorus).toDense()));
    Table patterns =
        new Table(
            "Pattern",
            "Compact / full clique lists",
            "Sketched / exact minimum degree, fill",
            "Sketched / AMD, time");
    for (String[] row : Inputs.table("patterns/reference.tsv", only)) {
      SparsityPattern pattern = Inputs.pattern(row[0]);
      CliqueTree cliques = SymbolicCholesky.of(pattern, Ordering.amd().order(pattern)).cliqueTree();
      double full = IntStream.range(0, cliques.cliqueCount()).mapToLong(cliques::cliqueSize).sum();
      long exact = fill(pattern, Ordering.minimumDegree());
      long sketched = fill(pattern, Ordering.sketchedMinimumDegree());
      patterns.row(
          row[0],
          new Table.Ratio(CompactCliqueTree.of(cliques).storedVertices() / full),
          exact == 0 || sketched == 0
              ? sketched + " against " + exact
              : new Table.Ratio((double) sketched / exact),
          new Table.Ratio(
              fastest(() -> Ordering.sketchedMinimumDegree().order(pattern))
                  / fastest(() -> Ordering.amd().order(pattern))));
    }
    patterns.printMeans();
  }

  private static long fill(SparsityPattern pattern, Ordering ordering) {
    return SymbolicCholesky.of(pattern, ordering.order(pattern)).fill();
  }

  private static double fastest(Runnable work) {
    double best = Double.POSITIVE_INFINITY;
    for (int run = 0; run < 3; run++) {
      long start = System.nanoTime();
      work.run();
      best = Math.min(best, Programs.secondsSince(start));
    }
    return best;
  }
}
