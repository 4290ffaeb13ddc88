package org.chordal.benchmarks;

import java.io.IOException;
import java.util.List;
import org.chordal.decomposition.Decomposer;
import org.chordal.decomposition.Decomposition;
import org.chordal.decomposition.Effort;
import org.chordal.merge.MergeStrategy;
import org.chordal.ordering.Ordering;
import org.chordal.pattern.SparsityPattern;
import org.chordal.tree.SymbolicCholesky;
import org.openjdk.jmh.runner.RunnerException;

/**
 * The cost of our cliques and the time to find them, beside Clarabel, SuiteSparse AMD and METIS.
 */
final class CliqueSuite {
  private static final List<String> MESHES =
      List.of("maxG32", "grid100", "cube20", "lattice-400-400", "lattice-40-40-40");
  private static final int CLARABEL_COST = 2;
  private static final int AMD_NONZEROS = 5;
  private static final int BEST_COST = 7;

  private CliqueSuite() {}

  static void run(List<String> only) throws IOException, RunnerException {
    List<String[]> reference = Inputs.table("patterns/reference.tsv", only);
    compareWithAmd(reference);
    compareWithMetis(
        MESHES.stream().filter(name -> only.isEmpty() || only.contains(name)).toList());
    compareCosts(reference);
  }

  private static void compareWithAmd(List<String[]> reference) throws IOException, RunnerException {
    Table table =
        new Table(
            "Pattern",
            "SuiteSparse AMD, ms",
            "AMD time",
            "AMD nonzeros",
            "AMD + clique-graph time",
            "Its cost / Clarabel's");
    for (String[] row : reference) {
      SparsityPattern pattern = Inputs.pattern(row[0]);
      double peer = Peers.amdSeconds(pattern);
      Decomposition textbook =
          Decomposer.defaults()
              .withOrdering(Ordering.amd())
              .withMerge(MergeStrategy.cliqueGraph())
              .decompose(pattern);
      table.row(
          row[0],
          1000 * peer,
          pattern.order() < 5000 ? "" : new Table.Ratio(seconds("amd", row[0]) / peer),
          ratio(textbook.factorNonzeros(), row[AMD_NONZEROS]),
          new Table.Ratio(seconds("textbook", row[0]) / peer),
          ratio(textbook.tree().cubicCost(), row[CLARABEL_COST]));
    }
    table.printMeans();
  }

  private static void compareWithMetis(List<String> meshes) throws IOException, RunnerException {
    Table table = new Table("Mesh", "METIS, ms", "Time", "Nonzeros");
    for (String mesh : meshes) {
      SparsityPattern pattern = Inputs.pattern(mesh);
      Peers.Dissection peer = Peers.metis(pattern, 5);
      double nonzeros =
          SymbolicCholesky.of(pattern, Ordering.nestedDissection().order(pattern)).nonzeros();
      table.row(
          mesh,
          1000 * peer.seconds(),
          new Table.Ratio(seconds("dissection", mesh) / peer.seconds()),
          new Table.Ratio(nonzeros / peer.nonzeros()));
    }
    table.printMeans();
  }

  private static void compareCosts(List<String[]> reference) throws IOException, RunnerException {
    Table table =
        new Table(
            "Pattern",
            "Order",
            "Default, s",
            "Default / Clarabel",
            "Default / best known",
            "Thorough / best known");
    for (String[] row : reference) {
      SparsityPattern pattern = Inputs.pattern(row[0]);
      double normal = Decomposer.defaults().decompose(pattern).tree().cubicCost();
      double thorough =
          Decomposer.defaults().withEffort(Effort.THOROUGH).decompose(pattern).tree().cubicCost();
      table.row(
          row[0],
          pattern.order(),
          seconds("search", row[0]),
          ratio(normal, row[CLARABEL_COST]),
          ratio(normal, row[BEST_COST]),
          ratio(thorough, row[BEST_COST]));
    }
    table.printMeans();
  }

  private static Object ratio(double ours, String theirs) {
    return theirs.equals("-") ? "" : new Table.Ratio(ours / Double.parseDouble(theirs));
  }

  private static double seconds(String method, String input) throws RunnerException {
    return Timing.of(PatternTimings.class, method, input).seconds();
  }
}
