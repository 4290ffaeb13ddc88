package org.chordal.cli.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordal.split.CostModel;

/** The rows of a report's table, set against the split that the report shows. */
final class ComparisonTable {
  /** The cost models cannot tell a smaller difference. */
  private static final double TELLING_FACTOR = 2;

  private static final double LONGEST_WHOLE_COST = 1e9;
  private static final double LEAST_SPEED_UP = 0.01;

  private final List<Comparison> ways;
  private final Comparison chosen;
  private final String costFormat;

  /** The shown split is a row of its own, unless one of the ways gives it. */
  ComparisonTable(List<Comparison> others, Comparison shown, CostModel target) {
    chosen =
        others.stream()
            .filter(shown::isLike)
            .min(Comparator.comparing(way -> !way.options().equals("--target " + target.name())))
            .orElse(shown);
    ways =
        others.contains(chosen)
            ? others
            : Stream.concat(Stream.of(chosen), others.stream()).toList();
    costFormat =
        ways.stream().allMatch(way -> way.cubicCost() < LONGEST_WHOLE_COST) ? "%,.0f" : "%.1e";
  }

  String rows() {
    return ways.stream().map(this::row).collect(Collectors.joining("\n"));
  }

  private String row(Comparison way) {
    return String.format(
        Locale.ROOT,
        "<tr%s><th><code>%s</code></th><td>%,d</td><td>%,d</td><td>"
            + costFormat
            + "</td><td>%,d</td>%s</tr>",
        way.equals(chosen) ? " class=\"chosen\" aria-current=\"true\"" : "",
        way.options(),
        way.cliques(),
        way.largest(),
        way.cubicCost(),
        way.overlaps(),
        IntStream.range(0, way.speedUps().size())
            .mapToObj(k -> cell(way.speedUps().get(k), chosen.speedUps().get(k)))
            .collect(Collectors.joining()));
  }

  /** Two digits, as in the verdict at the top of the page. */
  private static String cell(double speedUp, double ofChosen) {
    String shade =
        speedUp >= TELLING_FACTOR * ofChosen
            ? " class=\"gain\""
            : ofChosen >= TELLING_FACTOR * speedUp ? " class=\"loss\"" : "";
    BigDecimal rounded = new BigDecimal(speedUp, new MathContext(2));
    int decimals = Math.max(0, rounded.scale() + 2 - rounded.precision());
    return "<td"
        + shade
        + ">"
        + (speedUp < LEAST_SPEED_UP
            ? "&lt;0.01"
            : String.format(Locale.ROOT, "%,." + decimals + "f", rounded))
        + "</td>";
  }
}
