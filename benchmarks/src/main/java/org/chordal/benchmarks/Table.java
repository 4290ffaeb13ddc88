package org.chordal.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** A Markdown table, printed row by row, that can end with the geometric mean of each ratio. */
final class Table {
  private final int width;
  private final Map<Integer, List<Double>> ratios = new HashMap<>();

  /** A cell that counts towards its column's mean. */
  record Ratio(double value) {}

  Table(String... headings) {
    width = headings.length;
    System.out.println(
        "\n| " + String.join(" | ", headings) + " |\n|---" + "|--:".repeat(width - 1) + "|");
  }

  void row(Object... cells) {
    StringJoiner line = new StringJoiner(" | ", "| ", " |");
    for (int column = 0; column < width; column++) {
      Object cell = cells[column];
      if (cell instanceof Ratio ratio) {
        ratios.computeIfAbsent(column, unused -> new ArrayList<>()).add(ratio.value);
        cell = ratio.value;
      }
      line.add(cell instanceof Double number ? threeDigits(number) : cell.toString());
    }
    System.out.println(line);
  }

  void printMeans() {
    Object[] cells = new Object[width];
    Arrays.fill(cells, "");
    cells[0] = "**geometric mean**";
    ratios.forEach(
        (column, values) ->
            cells[column] =
                "**"
                    + threeDigits(
                        Math.exp(values.stream().mapToDouble(Math::log).average().orElseThrow()))
                    + "**");
    row(cells);
  }

  private static String threeDigits(double number) {
    return String.format(
        Locale.ROOT, Math.abs(number) >= 999.5 && Math.abs(number) < 1e7 ? "%.0f" : "%.3g", number);
  }
}
