package org.chordal.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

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
        Stream.concat(
                Stream.of(
                    Path.of(System.getProperty("java.home"), "bin", "java"),
                    "-Xmx2g",
                    "-jar",
                    "cli/target/chordal.jar"),
                Stream.of(arguments))
            .toArray());
  }

  static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }
}
