package org.chordal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A program that solves a file, timed as a whole process.
 *
 * @param success what it prints once it has an optimum
 */
record Contender(String name, List<String> command, String success) {
  static final Contender CSDP = new Contender("CSDP", List.of("csdp"), "Success: SDP solved");
  static final Contender SDPA =
      new Contender(
          "SDPA",
          List.of("sdpa", "-o", "sdpa.out", "-numThreads", "2", "-ds"),
          "phase.value += pd(OPT|FEAS)");
  static final Contender DSDP = new Contender("DSDP", List.of("dsdp5"), "DSDP Converged");

  /** The launcher of a checkout, which is built here if need be. */
  static Contender chordal(Path checkout, int gibibytes) throws IOException {
    String launcher = checkout.resolve("chordal").toAbsolutePath().toString();
    Programs.run("", launcher, "--version");
    return new Contender(
        "Chordal",
        List.of("env", "JAVA_OPTS=-Xmx" + gibibytes + "g", launcher, "solve"),
        "(?m)^optimal");
  }

  /**
   * @param isSolved false if it was stopped, or ended without an optimum
   */
  record Time(double seconds, boolean isSolved) {}

  Time time(Path file, double limit) throws IOException {
    Path log = Programs.scratch("contender.log");
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(Stream.concat(command.stream(), Stream.of(file.toString())).toList())
            .directory(Programs.scratch("").toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    process
        .onExit()
        .completeOnTimeout(process, (long) (1000 * limit), TimeUnit.MILLISECONDS)
        .join();
    double seconds = Programs.secondsSince(start);
    process.destroyForcibly().onExit().join();
    return new Time(seconds, Pattern.compile(success).matcher(Files.readString(log)).find());
  }
}
