package org.chordal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordal.pattern.SparsityPattern;
import org.chordal.tree.SymbolicCholesky;

/** SuiteSparse AMD and METIS, each timed on its ordering alone. */
final class Peers {
  record Dissection(double seconds, long nonzeros) {}

  private Peers() {}

  static double amdSeconds(SparsityPattern pattern) throws IOException {
    Path program = Programs.scratch("time-amd");
    Programs.run("", "cc", "-O2", "benchmarks/src/main/c/time-amd.c", "-lamd", "-o", program);
    IntStream numbers =
        IntStream.concat(
            IntStream.rangeClosed(0, pattern.order()).map(pattern::rowStart),
            IntStream.range(0, 2 * pattern.edgeCount()).map(pattern::neighborAt));
    return Double.parseDouble(
        Programs.run(pattern.order() + " " + joined(numbers) + "\n", program));
  }

  static Dissection metis(SparsityPattern pattern, int runs) throws IOException {
    Path graph = Programs.scratch("graph");
    Files.write(
        graph,
        Stream.concat(
                Stream.of(pattern.order() + " " + pattern.edgeCount()),
                IntStream.range(0, pattern.order())
                    .mapToObj(v -> joined(Arrays.stream(pattern.neighbors(v)).map(w -> w + 1))))
            .toList());
    double[] seconds = new double[runs];
    for (int run = 0; run < runs; run++) {
      seconds[run] =
          Double.parseDouble(
              Programs.run("", "ndmetis", graph)
                  .replaceAll("(?s).*Ordering:\\s*([0-9.]+) sec.*", "$1"));
    }
    Arrays.sort(seconds);
    int[] steps =
        Files.readAllLines(Path.of(graph + ".iperm")).stream()
            .mapToInt(Integer::parseInt)
            .toArray();
    int[] order = new int[steps.length];
    IntStream.range(0, steps.length).forEach(vertex -> order[steps[vertex]] = vertex);
    return new Dissection(seconds[runs / 2], SymbolicCholesky.of(pattern, order).nonzeros());
  }

  private static String joined(IntStream numbers) {
    return numbers.mapToObj(Integer::toString).collect(Collectors.joining(" "));
  }
}
