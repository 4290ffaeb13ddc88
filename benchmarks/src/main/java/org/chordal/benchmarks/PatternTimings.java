package org.chordal.benchmarks;

import java.io.IOException;
import org.chordal.decomposition.Decomposer;
import org.chordal.decomposition.Decomposition;
import org.chordal.merge.MergeStrategy;
import org.chordal.ordering.Ordering;
import org.chordal.pattern.SparsityPattern;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** What JMH times on a pattern. */
@State(Scope.Benchmark)
public class PatternTimings {
  private static final Decomposer TEXTBOOK =
      Decomposer.defaults().withOrdering(Ordering.amd()).withMerge(MergeStrategy.cliqueGraph());

  @Param("lattice-10-10")
  public String input = "";

  private SparsityPattern pattern = SparsityPattern.builder(0).build();

  @Setup
  public void read() throws IOException {
    pattern = Inputs.pattern(input);
  }

  @Benchmark
  public int[] amd() {
    return Ordering.amd().order(pattern);
  }

  @Benchmark
  public int[] dissection() {
    return Ordering.nestedDissection().order(pattern);
  }

  @Benchmark
  public Decomposition textbook() {
    return TEXTBOOK.decompose(pattern);
  }

  @Benchmark
  public Decomposition search() {
    return Decomposer.defaults().decompose(pattern);
  }
}
