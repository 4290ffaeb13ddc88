package org.chordal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Time against order for max-cut on a strip, as a table and as the README's chart. */
final class OrderSuite {
  private static final int WIDTH = 10;
  private static final int[] ORDERS = {250, 500, 1000, 2000, 4000, 8000, 16_000, 32_000, 64_000};
  private static final double LIMIT_SECONDS = 60;

  /** Doubling the order takes a peer at least this many times as long. */
  private static final double LEAST_GROWTH = 3;

  private OrderSuite() {}

  static void run(List<String> only) throws IOException {
    Contender ours = Contender.chordal(Path.of(""), 4);
    List<Contender> contenders = List.of(ours, Contender.CSDP, Contender.SDPA, Contender.DSDP);
    Map<String, List<Double>> curves = new LinkedHashMap<>();
    contenders.forEach(contender -> curves.put(contender.name(), new ArrayList<>()));
    Table table =
        new Table(
            Stream.concat(Stream.of("Order"), curves.keySet().stream()).toArray(String[]::new));
    for (int k = 0; k < ORDERS.length; k++) {
      Path file =
          Inputs.generate(
              "strip.dat-s",
              "make-input",
              "lattice",
              "" + WIDTH,
              "" + ORDERS[k] / WIDTH,
              "--max-cut",
              "1");
      List<Object> cells = new ArrayList<>(List.of(ORDERS[k]));
      Contender.Time own = ours.time(file, LIMIT_SECONDS);
      for (Contender contender : contenders) {
        List<Double> curve = Objects.requireNonNull(curves.get(contender.name()));
        if (curve.size() == k && (k == 0 || LEAST_GROWTH * curve.get(k - 1) < LIMIT_SECONDS)) {
          Contender.Time time = contender.equals(ours) ? own : contender.time(file, LIMIT_SECONDS);
          if (time.agreesWith(own)) {
            curve.add(time.seconds());
          }
        }
        cells.add(curve.size() > k ? curve.get(k) : "");
      }
      table.row(cells.toArray());
    }
    Files.writeString(Path.of("docs/orders.svg"), OrderChart.svg(ORDERS, curves));
  }
}
