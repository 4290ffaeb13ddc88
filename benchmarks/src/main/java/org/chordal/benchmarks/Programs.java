package org.chordal.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.chordal.io.sdpa.CsdpSolutionFormat;
import org.chordal.model.Solution;
import org.chordal.model.SymmetricMatrix;

/** Runs other programs in a scratch folder under the module's target. */
final class Programs {
  private Programs() {}

  static Path scratch(String name) throws IOException {
    return Files.createDirectories(Path.of("benchmarks/target/scratch").toAbsolutePath())
        .resolve(name);
  }

  static String run(String input, Object... command) throws IOException {
    List<String> words = Stream.of(command).map(String::valueOf).toList();
    Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(StandardCharsets.UTF_8));
    }
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(words + " failed:\n" + output);
    }
    return output;
  }

  /** The command line in a JVM of its own with a heap of 2 GiB. */
  static String chordal(Object... arguments) throws IOException {
    return run(
        "",
        Stream.concat(Stream.of("env", "JAVA_OPTS=-Xmx2g", "./chordal"), Stream.of(arguments))
            .toArray());
  }

  /** The independent check's verdict on a solution of a public problem. */
  static String checkSolution(String name, Solution solution) throws IOException {
    Solution.Builder dense = Solution.builder(solution.problem(), solution.variables());
    for (int i = 0; i < solution.problem().constraints().size(); i++) {
      SymmetricMatrix dual = solution.dual(i);
      dense.constraint(
          solution.slack(i),
          dual.givenEntries().isPresent() ? SymmetricMatrix.dense(dual.toDense()) : dual);
    }
    Path file = scratch("whole.sol");
    CsdpSolutionFormat.write(dense.build(), file);
    try {
      run(
          "",
          Inputs.tool("check-solution"),
          Inputs.problemFile(name),
          file,
          "--optimum=" + Inputs.table("problems/expected.tsv", List.of(name)).get(0)[1]);
      return "ok";
    } catch (IOException failure) {
      return String.valueOf(failure.getMessage()).replaceAll("(?s).*\n(FAIL[^\n]*).*", "$1");
    }
  }

  static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }
}
