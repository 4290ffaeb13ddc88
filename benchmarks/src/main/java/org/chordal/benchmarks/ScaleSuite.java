package org.chordal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.chordal.decomposition.Decomposer;
import org.chordal.io.sdpa.SdpaFormat;
import org.chordal.tree.CliqueTree;
import org.openjdk.jmh.runner.RunnerException;

/** The default search and the command line at a million rows, in a heap of 2 GiB. */
final class ScaleSuite {
  private static final List<List<String>> FAMILIES =
      List.of(
          List.of("star-100000", "star-1000000"),
          List.of("band-100000-5", "band-1000000-5"),
          List.of("lattice-316-316", "lattice-1000-1000"));

  private ScaleSuite() {}

  static void run(List<String> only) throws IOException, RunnerException {
    Table table =
        new Table(
            "Pattern",
            "Seconds",
            "Growth in time",
            "Growth in allocation",
            "Growth in output",
            "Time / ndmetis");
    for (List<String> family : FAMILIES) {
      if (only.isEmpty() || only.contains(family.get(1))) {
        Timing small = Timing.of(PatternTimings.class, "search", family.get(0));
        Timing large = Timing.of(PatternTimings.class, "search", family.get(1));
        table.row(
            family.get(1),
            large.seconds(),
            large.seconds() / small.seconds(),
            large.allocatedBytes() / small.allocatedBytes(),
            outputSize(family.get(1)) / outputSize(family.get(0)),
            family.get(1).startsWith("lattice")
                ? large.seconds() / Peers.metis(Inputs.pattern(family.get(1)), 1).seconds()
                : "");
      }
    }
    Path problem = Programs.scratch("band.dat-s");
    SdpaFormat.write(Inputs.maxCut(Inputs.band(1_000_000, 5)), problem);
    Table files = new Table("`decompose` of max-cut on band-1000000-5", "Seconds", "Output, MB");
    Path output = Programs.scratch("split.dat-s");
    for (String target : List.of("interior-point", "first-order")) {
      long start = System.nanoTime();
      Programs.chordal("decompose", problem, "-o", output, "--target", target);
      files.row("--target " + target, Programs.secondsSince(start), Files.size(output) / 1e6);
    }
  }

  private static double outputSize(String name) throws IOException {
    CliqueTree tree = Decomposer.defaults().decompose(Inputs.pattern(name)).tree();
    return IntStream.range(0, tree.cliqueCount()).mapToLong(tree::cliqueSize).sum();
  }
}
