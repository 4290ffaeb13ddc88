package org.chordal.picture;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.text.Words;
import org.chordal.pattern.SparsityPattern;
import org.chordal.tree.CliqueTree;

/**
 * One SVG of a pattern, on a grid of cells that each stand for one entry or for a square of them.
 */
final class PatternDrawing {
  private static final int MOST_CELLS = 240;
  private static final int MOST_SPACED_CELLS = 40;
  private static final int SIDE = 480;
  private static final int LEGEND = 30;
  private static final String ENTRY = "#1f2937";
  private static final String FILL = "#fbc687";
  private static final String CLIQUE = "#2563eb";

  private final int order;
  private final int cells;
  private final int[] cellOf;
  private final BitSet entries = new BitSet();
  private final BitSet fill = new BitSet();
  private final StringBuilder outlines = new StringBuilder();
  private boolean hasCliques;

  /** Draws the vertices in the given order. */
  PatternDrawing(SparsityPattern pattern, int[] vertices) {
    order = pattern.order();
    cells = Math.max(1, Math.min(order, MOST_CELLS));
    cellOf =
        Arrays.stream(IntArrays.inverse(vertices, order))
            .map(place -> (int) ((long) place * cells / order))
            .toArray();
    for (int vertex = 0; vertex < order; vertex++) {
      entries.set(cellOf[vertex] * (cells + 1));
      for (int neighbor : pattern.neighbors(vertex)) {
        entries.set(cellOf[vertex] * cells + cellOf[neighbor]);
      }
    }
  }

  /**
   * Each clique's outline is the square of its new vertices; the rest of it lies in that square's
   * rows.
   */
  PatternDrawing withCliques(CliqueTree tree, int[] cliques) {
    hasCliques = true;
    double scale = (double) SIDE / order;
    int first = 0;
    for (int k : cliques) {
      int[] columns = cellsOf(tree.clique(k));
      for (int row : cellsOf(tree.newVertices(k))) {
        for (int column : columns) {
          fill.set(row * cells + column);
          fill.set(column * cells + row);
        }
      }
      int count = tree.newVertices(k).length;
      if (count * scale >= 3) {
        outlines.append(
            String.format(
                Locale.ROOT,
                "M%1$.1f %1$.1fh%2$.1fv%2$.1fh-%2$.1fz",
                first * scale,
                count * scale));
      }
      first += count;
    }
    return this;
  }

  private int[] cellsOf(int[] vertices) {
    return Arrays.stream(vertices).map(vertex -> cellOf[vertex]).distinct().toArray();
  }

  String finish() {
    String key =
        hasCliques
            ? swatch(0, ENTRY, "none", "entry")
                + swatch(75, FILL, "none", "fill")
                + swatch(135, "none", CLIQUE, "a clique's own rows")
            : swatch(0, ENTRY, "none", "entry");
    String note =
        String.format(Locale.ROOT, "order %,d", order)
            + (cells < order
                ? ", " + Words.count(Math.round((double) order / cells), "row") + " a cell"
                : "");
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="-1 -1 %d %d" width="%1$d" role="img" \
        aria-label="sparsity pattern" font-family="sans-serif" font-size="13">
        <rect x="-1" y="-1" width="%1$d" height="%2$d" fill="#fff"/>
        <g transform="scale(%.5f)" shape-rendering="crispEdges">
        <path fill="%s" d="%s"/>
        <path fill="%s" d="%s"/>%s
        </g>
        <rect width="%d" height="%9$d" fill="none" stroke="#d1d5db"/>
        <path fill="none" stroke="%s" stroke-width="1.3" d="%s"/>
        <g transform="translate(0 %d)" fill="#374151">%s<text x="%9$d" y="11" text-anchor="end">%s</text></g>
        </svg>
        """,
        SIDE + 2,
        SIDE + LEGEND,
        (double) SIDE / cells,
        FILL,
        runs(fill),
        ENTRY,
        runs(entries),
        gridLines(),
        SIDE,
        CLIQUE,
        outlines,
        SIDE + 10,
        key,
        note);
  }

  /** Few cells are easier to count with gaps between them. */
  private String gridLines() {
    String lines =
        IntStream.range(1, cells)
            .mapToObj(k -> "M0 " + k + "h" + cells + "M" + k + " 0v" + cells)
            .collect(Collectors.joining());
    return cells > MOST_SPACED_CELLS
        ? ""
        : "<path stroke=\"#fff\" stroke-width=\"0.1\" d=\"" + lines + "\"/>";
  }

  private static String swatch(int x, String fill, String stroke, String label) {
    return String.format(
        Locale.ROOT,
        "<rect x=\"%d\" width=\"12\" height=\"12\" fill=\"%s\" stroke=\"%s\"/><text x=\"%d\" y=\"11\">%s</text>",
        x,
        fill,
        stroke,
        x + 17,
        label);
  }

  /** One rectangle for each horizontal run of cells. */
  private String runs(BitSet set) {
    StringBuilder path = new StringBuilder();
    int end;
    for (int cell = set.nextSetBit(0); cell >= 0; cell = set.nextSetBit(end)) {
      end = Math.min(set.nextClearBit(cell), (cell / cells + 1) * cells);
      path.append('M')
          .append(cell % cells)
          .append(' ')
          .append(cell / cells)
          .append('h')
          .append(end - cell)
          .append("v1h")
          .append(cell - end)
          .append('z');
    }
    return path.toString();
  }
}
