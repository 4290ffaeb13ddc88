package org.chordal.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.chordal.external.ExternalSolver;
import org.chordal.interior.InteriorPointSolver;
import org.chordal.io.sdpa.SdpaFormat;
import org.chordal.model.Problem;
import org.chordal.model.Solution;

/** The embedded solver beside CSDP, on every public problem, and on two large cuts. */
final class EmbeddedSuite {
  private EmbeddedSuite() {}

  static void run(List<String> only) throws IOException {
    Table table =
        new Table(
            "Problem", "Status", "check-solution", "Split and solve, s", "CSDP, s", "Speed-up");
    for (String[] row : Inputs.table("problems/expected.tsv", only)) {
      Problem problem = SdpaFormat.read(Inputs.problemFile(row[0]));
      long start = System.nanoTime();
      Solution solution = InteriorPointSolver.defaults().splitAndSolve(problem);
      double seconds = Programs.secondsSince(start);
      String check =
          row[1].endsWith("infeasible")
              ? "expected " + row[1]
              : Programs.checkSolution(row[0], solution);
      double peer =
          SplitSuite.GAINING.contains(row[0])
              ? TimedSolve.of(ExternalSolver.csdp(), problem).seconds()
              : 0;
      table.row(
          row[0],
          solution.status(),
          check,
          seconds,
          peer > 0 ? peer : "",
          peer > 0 ? new Table.Ratio(peer / seconds) : "");
    }
    table.printMeans();
    Table large = new Table("Max-cut on", "`chordal solve` in 2 GiB, s", "Status");
    for (String graph : List.of("band-100000-5", "power9241")) {
      if (only.isEmpty() || only.contains(graph)) {
        Path file = Programs.scratch("cut.dat-s");
        SdpaFormat.write(Inputs.maxCut(Inputs.pattern(graph)), file);
        long start = System.nanoTime();
        String status =
            new ObjectMapper()
                .readTree(Programs.chordal("solve", file, "--json"))
                .get("status")
                .asText();
        large.row(graph, Programs.secondsSince(start), status);
      }
    }
  }
}
