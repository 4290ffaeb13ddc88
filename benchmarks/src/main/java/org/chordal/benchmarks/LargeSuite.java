package org.chordal.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Large problems as whole processes. */
final class LargeSuite {
  private static final double LIMIT_SECONDS = 900;
  private static final int RUNS = 3;

  private LargeSuite() {}

  static void run(List<String> only) throws IOException {
    Contender ours = Contender.chordal(Path.of(""), 2);
    Contender roomy = Contender.chordal(Path.of(""), 8);
    Table table = new Table("Problem", "Heap, GiB", "Seconds");
    for (String name : List.of("band-100000-5", "power9241", "case1354_pegase")) {
      if (only.isEmpty() || only.contains(name)) {
        table.row(name, 2, cell(median(ours, input(name))));
      }
    }
    if (only.isEmpty() || only.contains("band-1000000-5")) {
      table.row("band-1000000-5", 8, cell(roomy.time(input("band-1000000-5"), LIMIT_SECONDS)));
    }
  }

  private static Contender.Time median(Contender contender, Path file) throws IOException {
    Contender.Time[] times = new Contender.Time[RUNS];
    for (int run = 0; run < RUNS; run++) {
      times[run] = contender.time(file, LIMIT_SECONDS);
    }
    Arrays.sort(times, Comparator.comparingDouble(Contender.Time::seconds));
    return times[RUNS / 2];
  }

  private static String cell(Contender.Time time) {
    return String.format(
        Locale.ROOT, "%.1f%s", time.seconds(), time.hasAnswer() ? "" : ", unsolved");
  }

  private static Path input(String name) throws IOException {
    if (name.startsWith("case")) {
      return Inputs.generate(
          "power.cbf", "make-opf", Inputs.DATA.resolve("power/" + name + ".m").toString());
    }
    String shape =
        name.startsWith("band")
            ? name.replace('-', '\n')
            : Inputs.DATA.resolve("patterns/" + name + ".mtx").toString();
    return Inputs.generate("cut.dat-s", "make-input", (shape + "\n--max-cut\n1").split("\n"));
  }
}
