package org.chordal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.chordal.io.sdpa.SdpaFormat;
import org.chordal.model.Problem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.RunnerException;

/** What JMH times of reading an SDPA file, and the suite that reports it. */
@State(Scope.Benchmark)
public class ReadingTimings {
  @Param("problem.dat-s")
  public String input = "";

  @Benchmark
  public Problem read() throws IOException {
    return SdpaFormat.read(Path.of(input));
  }

  static void run(List<String> only) throws IOException, RunnerException {
    Table table = new Table("Max-cut on", "MB", "MB/s", "Bytes allocated for each byte");
    for (String graph : only.isEmpty() ? List.of("band-50000-5", "band-500000-5") : only) {
      Path file = Programs.scratch("reading.dat-s");
      SdpaFormat.write(Inputs.maxCut(Inputs.pattern(graph)), file);
      Timing timing = Timing.of(ReadingTimings.class, "read", file.toString());
      table.row(
          graph,
          Files.size(file) / 1e6,
          Files.size(file) / 1e6 / timing.seconds(),
          timing.allocatedBytes() / Files.size(file));
    }
  }
}
