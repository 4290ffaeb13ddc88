package org.chordal.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Seconds against order, with both axes logarithmic. */
final class OrderChart {
  private static final int LEFT = 60;
  private static final int RIGHT = 560;
  private static final int BOTTOM = 270;
  private static final int DECADE = 62;
  private static final List<String> SECONDS = List.of("0.01", "0.1", "1", "10", "100");
  private static final List<String> COLOURS = List.of("#2563eb", "#b45309", "#047857", "#7c3aed");

  private final StringBuilder svg = new StringBuilder();
  private final int[] orders;

  private OrderChart(int[] orders) {
    this.orders = orders;
  }

  /** Each curve has the seconds of the first few orders, which double. */
  static String svg(int[] orders, Map<String, List<Double>> curves) {
    OrderChart chart = new OrderChart(orders);
    chart.add(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 600 320' font-family='sans-serif' font-size='12'>");
    chart.add("<rect width='600' height='320' fill='white'/>");
    chart.addAxes();
    List<String> names = List.copyOf(curves.keySet());
    curves.forEach((name, seconds) -> chart.addCurve(names.indexOf(name), name, seconds));
    return chart.svg + "</svg>\n";
  }

  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }

  private double x(int step) {
    return LEFT + (double) (RIGHT - LEFT) * step / (orders.length - 1);
  }

  private static double y(double seconds) {
    return BOTTOM - DECADE * Math.log10(seconds / Double.parseDouble(SECONDS.get(0)));
  }

  private void addAxes() {
    for (String label : SECONDS) {
      double y = y(Double.parseDouble(label));
      add("<path d='M%d %.0fH%d' stroke='#e5e7eb'/>", LEFT, y, RIGHT);
      add("<text x='%d' y='%.0f' text-anchor='end'>%s s</text>", LEFT - 8, y + 4, label);
    }
    for (int k = 0; k < orders.length; k++) {
      add("<text x='%.0f' y='%d' text-anchor='middle'>%,d</text>", x(k), BOTTOM + 18, orders[k]);
    }
    add(
        "<text x='%d' y='%d' text-anchor='middle'>order of the PSD cone</text>",
        (LEFT + RIGHT) / 2, BOTTOM + 40);
  }

  private void addCurve(int number, String name, List<Double> seconds) {
    String points =
        IntStream.range(0, seconds.size())
            .mapToObj(k -> String.format(Locale.ROOT, "%.0f,%.0f", x(k), y(seconds.get(k))))
            .collect(Collectors.joining(" "));
    add(
        "<polyline points='%s' fill='none' stroke='%s' stroke-width='%d'/>",
        points, COLOURS.get(number), number == 0 ? 3 : 2);
    add(
        "<text x='%d' y='%d' fill='%s' font-weight='bold'>%s</text>",
        RIGHT - 70, 170 + 18 * number, COLOURS.get(number), name);
  }
}
