package org.chordal.io.solution;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordal.io.internal.JsonFiles;
import org.chordal.io.internal.StoredEntries;
import org.chordal.model.Block;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.SymmetricMatrix;

/**
 * A solution as JSON. Scalar rows, PSD constraints and matrix variables are listed apart, so that a
 * solution stays valid when a format regroups the constraints. docs/formats.md gives the fields.
 */
public final class JsonSolutionFormat {
  static final String FORMAT = "chordal-solution";
  static final int VERSION = 1;

  private JsonSolutionFormat() {}

  /**
   * Reads a solution of {@code problem}, or of any file that was written for it, to be judged at
   * {@code tolerance}.
   */
  public static Solution read(Path file, Problem problem, double tolerance) throws IOException {
    return JsonFiles.read(file, in -> new SolutionReader(in).read(problem, tolerance));
  }

  /** Writes the stored entries of a solution. To write a completion whole, make it dense first. */
  public static void write(Solution solution, Path file) throws IOException {
    List<Block> constraints = solution.problem().constraints();
    int[] vectors =
        IntStream.range(0, constraints.size())
            .filter(i -> !constraints.get(i).cone().isPsd())
            .toArray();
    JsonFiles.write(
        file,
        out -> {
          out.writeStartObject();
          out.writeStringField("format", FORMAT);
          out.writeNumberField("version", VERSION);
          JsonFiles.writeNumbers(out, "variables", solution.variables());
          JsonFiles.writeNumbers(
              out,
              "rowValues",
              Arrays.stream(vectors)
                  .mapToObj(i -> solution.slack(i).diagonal())
                  .flatMapToDouble(Arrays::stream)
                  .toArray());
          JsonFiles.writeNumbers(
              out,
              "rowDuals",
              Arrays.stream(vectors)
                  .mapToObj(i -> solution.dual(i).diagonal())
                  .flatMapToDouble(Arrays::stream)
                  .toArray());
          out.writeArrayFieldStart("psdConstraints");
          for (int i = 0; i < constraints.size(); i++) {
            if (constraints.get(i).cone().isPsd()) {
              writePair(out, solution.slack(i), solution.dual(i));
            }
          }
          out.writeEndArray();
          out.writeArrayFieldStart("matrixVariables");
          for (int j = 0; j < solution.problem().matrixVariables().size(); j++) {
            writePair(out, solution.matrixValue(j), solution.matrixDual(j));
          }
          out.writeEndArray();
          out.writeEndObject();
        });
  }

  private static void writePair(JsonGenerator out, SymmetricMatrix value, SymmetricMatrix dual)
      throws IOException {
    out.writeStartObject();
    out.writeNumberField("order", value.order());
    for (int side = 0; side < 2; side++) {
      out.writeArrayFieldStart(side == 0 ? "value" : "dual");
      StoredEntries.write(
          side == 0 ? value : dual,
          (row, column, entry) -> {
            out.writeStartArray();
            out.writeNumber(row);
            out.writeNumber(column);
            out.writeNumber(entry);
            out.writeEndArray();
          });
      out.writeEndArray();
    }
    out.writeEndObject();
  }
}
