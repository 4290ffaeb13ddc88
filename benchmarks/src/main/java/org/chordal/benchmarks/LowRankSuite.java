package org.chordal.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.chordal.io.sdpa.SdpaFormat;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.pattern.SparsityPattern;

/** Problems that are sparse but for one dense term: from files beside the peers, and from Java. */
final class LowRankSuite {
  /** A peer is stopped once it has taken this long, or as long as the best so far. */
  private static final double LIMIT_SECONDS = 150;

  private static final int LARGE_WIDTH = 8;
  private static final int LARGE_LENGTH = 12_500;

  private LowRankSuite() {}

  static void run(List<String> only) throws IOException {
    Contender ours = Contender.chordal(Path.of(""), 4);
    Table files = new Table("Problem", "Peer", "Its seconds", "Ours", "Speed-up");
    for (String name :
        only.isEmpty() ? List.of("bisection-6-400", "lovasz-6-400", "bisection-50-50") : only) {
      Path file = input(name.split("-"));
      Contender.Time own = ours.time(file, LIMIT_SECONDS);
      String fastest = "none";
      double seconds = LIMIT_SECONDS;
      for (Contender peer : List.of(Contender.DSDP, Contender.SDPA, Contender.CSDP)) {
        Contender.Time time = peer.time(file, seconds);
        if (time.agreesWith(own) && time.seconds() < seconds) {
          fastest = peer.name();
          seconds = time.seconds();
        }
      }
      files.row(
          name,
          fastest,
          seconds,
          own.hasAnswer() ? own.seconds() : "unsolved",
          seconds / own.seconds());
    }
    if (only.isEmpty()) {
      Table models = new Table("Lattice", "Seconds", "Result");
      for (int length : new int[] {LARGE_LENGTH / 10, LARGE_LENGTH}) {
        long start = System.nanoTime();
        String result =
            Programs.run(
                "",
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-Xmx4g",
                "-cp",
                System.getProperty("java.class.path"),
                Bisection.class.getName(),
                LARGE_WIDTH,
                length);
        models.row(LARGE_WIDTH + " x " + length, Programs.secondsSince(start), result.strip());
      }
    }
  }

  private static Path input(String[] words) throws IOException {
    if (words[0].equals("bisection")) {
      return Inputs.generate(
          "low-rank.dat-s",
          "make-input",
          "lattice",
          words[1],
          words[2],
          "--max-cut",
          "1",
          "--balanced");
    }
    Path file = Programs.scratch("low-rank.dat-s");
    SdpaFormat.write(
        lovasz(Inputs.lattice(Integer.parseInt(words[1]), Integer.parseInt(words[2]))), file);
    return file;
  }

  /** The textbook form, whose objective is all ones. */
  private static Problem lovasz(SparsityPattern graph) {
    int n = graph.order();
    Block.Builder sparse = Block.builder(Cone.psd(n));
    int edges = 0;
    for (int vertex = 0; vertex < n; vertex++) {
      sparse.add(0, vertex, 1);
      for (int other : graph.neighbors(vertex)) {
        if (other > vertex) {
          sparse.add(++edges, vertex, other, 1);
        }
      }
    }
    double[] costs = new double[1 + edges];
    costs[0] = 1;
    Block weight = Block.builder(Cone.psd(1)).add(Block.CONSTANT, 0, -1).build();
    return Problem.builder(costs)
        .constraint(sparse.build().plusLowRank(weight, Bisection.ones(n)))
        .build();
  }
}
