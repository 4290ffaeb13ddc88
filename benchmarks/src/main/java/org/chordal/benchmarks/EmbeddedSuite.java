package org.chordal.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.chordal.io.sdpa.SdpaFormat;

/** The embedded solver on two large cuts, as a whole process. */
final class EmbeddedSuite {
  private EmbeddedSuite() {}

  static void run(List<String> only) throws IOException {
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
