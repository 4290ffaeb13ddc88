package org.chordal.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The independent race of whole processes, as a table. Its arguments are passed on. */
final class RaceSuite {
  private static final Pattern ROW =
      Pattern.compile("(.+?) +(\\w+) +([\\d.]+) s, ours +([\\d.]+) s (\\S+) +([\\d.]+)x *(\\w*)");

  private RaceSuite() {}

  static void run(List<String> arguments) throws IOException {
    Process race =
        new ProcessBuilder(
                Stream.concat(Stream.of(Inputs.tool("race").toString()), arguments.stream())
                    .toList())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    Table table = new Table("Problem", "Peer", "Its seconds", "Ours", "Speed-up");
    try (BufferedReader lines = race.inputReader(StandardCharsets.UTF_8)) {
      lines.lines().forEach(line -> print(line, table));
    }
  }

  private static void print(String line, Table table) {
    Matcher row = ROW.matcher(line);
    if (!row.matches()) {
      System.out.println("\n    " + line);
      return;
    }
    table.row(
        row.group(1),
        row.group(2).toUpperCase(Locale.ROOT),
        row.group(3),
        row.group(4) + (row.group(5).equals("optimal") ? "" : ", " + row.group(5)),
        row.group(6) + (row.group(7).isEmpty() ? "" : ", well behind"));
  }
}
