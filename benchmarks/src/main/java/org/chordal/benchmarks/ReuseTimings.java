package org.chordal.benchmarks;

import java.io.IOException;
import java.util.List;
import org.chordal.Chordal;
import org.chordal.io.sdpa.SdpaFormat;
import org.chordal.model.Problem;
import org.chordal.split.Split;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** What JMH times of splitting a problem afresh, and again with new values. */
@State(Scope.Benchmark)
public class ReuseTimings {
  @Param("maxG32")
  public String input = "";

  private Split split = Split.of(Problem.builder().build(), List.of());

  @Setup
  public void read() throws IOException {
    split = Chordal.decompose(SdpaFormat.read(Inputs.problemFile(input)));
  }

  @Benchmark
  public Problem fresh() {
    return Chordal.decompose(split.original()).problem();
  }

  @Benchmark
  public Problem reused() {
    return split.withValues(split.original()).problem();
  }
}
