package org.chordal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Large problems as whole processes, beside the first release or the only peer that takes them. */
final class LargeSuite {
  private static final String RELEASE = "51d6d32";
  private static final double LIMIT_SECONDS = 900;
  private static final int RUNS = 3;

  /** DSDP is stopped once it has taken this many times as long. */
  private static final double PATIENCE = 2;

  private LargeSuite() {}

  static void run(List<String> only) throws IOException {
    Contender ours = Contender.chordal(Path.of(""), 2);
    Contender roomy = Contender.chordal(Path.of(""), 8);
    Table table = new Table("Problem", "Heap, GiB", "Ours, s", "Beside", "Its seconds", "Speed-up");
    for (String name : List.of("band-100000-5", "power9241", "case1354_pegase")) {
      if (only.isEmpty() || only.contains(name)) {
        List<Contender.Time> times =
            medians(List.of(ours, Contender.chordal(release(), 2)), input(name));
        table.row(
            name,
            2,
            cell(times.get(0)),
            RELEASE,
            cell(times.get(1)),
            times.get(1).seconds() / times.get(0).seconds());
      }
    }
    if (only.isEmpty() || only.contains("band-1000000-5")) {
      table.row(
          "band-1000000-5",
          8,
          cell(roomy.time(input("band-1000000-5"), LIMIT_SECONDS)),
          "",
          "",
          "");
    }
    if (only.isEmpty() || only.contains("maxG55")) {
      Path file = input("maxG55");
      Contender.Time own = roomy.time(file, LIMIT_SECONDS);
      Contender.Time peer = Contender.DSDP.time(file, PATIENCE * own.seconds());
      table.row(
          "maxG55",
          8,
          cell(own),
          "DSDP",
          cell(peer, peer.agreesWith(own)),
          peer.seconds() / own.seconds());
    }
  }

  /** The contenders take turns, so that a slow spell of the machine meets them all. */
  private static List<Contender.Time> medians(List<Contender> contenders, Path file)
      throws IOException {
    Contender.Time[][] times = new Contender.Time[contenders.size()][RUNS];
    for (int run = 0; run < RUNS; run++) {
      for (int k = 0; k < times.length; k++) {
        times[k][run] = contenders.get(k).time(file, LIMIT_SECONDS);
      }
    }
    Stream.of(times)
        .forEach(own -> Arrays.sort(own, Comparator.comparingDouble(Contender.Time::seconds)));
    return Stream.of(times).map(own -> own[RUNS / 2]).toList();
  }

  private static String cell(Contender.Time time) {
    return cell(time, time.hasAnswer());
  }

  private static String cell(Contender.Time time, boolean isSolved) {
    return String.format(Locale.ROOT, "%.1f%s", time.seconds(), isSolved ? "" : ", unsolved");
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

  private static Path release() throws IOException {
    Path checkout = Programs.scratch(RELEASE);
    if (!Files.isDirectory(checkout)) {
      Programs.run("", "git", "clone", "-q", ".", checkout);
      Programs.run("", "git", "-C", checkout, "checkout", "-q", RELEASE);
    }
    return checkout;
  }
}
