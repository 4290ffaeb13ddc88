package org.chordal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A program that solves a file, timed as a whole process.
 *
 * @param objective finds the magnitude of the objective in what it prints, since signs differ
 */
record Contender(String name, List<String> command, String objective) {
  static final Contender CSDP =
      new Contender("CSDP", List.of("csdp"), "Primal objective value: -?(\\d\\S*)");
  static final Contender SDPA =
      new Contender(
          "SDPA",
          List.of("sdpa", "-o", "sdpa.out", "-numThreads", "2", "-ds"),
          "objValPrimal = [-+]?(\\d\\S*)");
  static final Contender DSDP =
      new Contender("DSDP", List.of("dsdp5"), "DSDP Solution: +-?(\\d\\S*)");

  /** The launcher of a checkout, which is built here if need be. */
  static Contender chordal(Path checkout, int gibibytes) throws IOException {
    String launcher = checkout.resolve("chordal").toAbsolutePath().toString();
    Programs.run("", launcher, "--version");
    return new Contender(
        "Chordal",
        List.of("env", "JAVA_OPTS=-Xmx" + gibibytes + "g", launcher, "solve"),
        "(?m)^optimal: objective -?([^,]+),");
  }

  /**
   * @param objective NaN if it was stopped, or if Chordal ended without an optimum
   */
  record Time(double seconds, double objective) {
    private static final double AGREEMENT = 1e-5;

    boolean hasAnswer() {
      return !Double.isNaN(objective);
    }

    /** A peer is judged by its value, which is often right when it reports a failure. */
    boolean agreesWith(Time ours) {
      return Math.abs(objective - ours.objective) <= AGREEMENT * (1 + ours.objective);
    }
  }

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
    Matcher found = Pattern.compile(objective).matcher(Files.readString(log));
    return new Time(seconds, found.find() ? Double.parseDouble(found.group(1)) : Double.NaN);
  }
}
