package org.chordal.io.recovery;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.chordal.io.FormatException;
import org.chordal.io.internal.JsonCursor;
import org.chordal.io.internal.JsonFiles;
import org.chordal.model.Problem;
import org.chordal.split.BlockId;
import org.chordal.split.BlockPlan;
import org.chordal.split.RewriteForm;
import org.chordal.split.Split;
import org.chordal.tree.CliqueTree;

/**
 * Stores what a {@link Split} decided, as versioned JSON. With the original problem, that is enough
 * to recover a solution later.
 */
public final class RecoveryMap {
  private static final String FORMAT = "chordal-recovery-map";
  private static final int VERSION = 1;
  private static final String CONSTRAINT = "constraint";
  private static final String MATRIX_VARIABLE = "matrix-variable";
  private static final String COMPACT = "compact";
  private static final String STANDARD = "standard";

  private RecoveryMap() {}

  /** Writes the map of a split. */
  public static void write(Split split, Path file) throws IOException {
    JsonFiles.write(
        file,
        out -> {
          out.writeStartObject();
          out.writeStringField("format", FORMAT);
          out.writeNumberField("version", VERSION);
          out.writeStringField("problemSha256", Fingerprint.of(split.original()));
          out.writeArrayFieldStart("blocks");
          for (BlockPlan plan : split.plans()) {
            if (!plan.isUntouched()) {
              writeBlock(out, plan);
            }
          }
          out.writeEndArray();
          out.writeEndObject();
        });
  }

  private static void writeBlock(JsonGenerator out, BlockPlan plan) throws IOException {
    CliqueTree tree = plan.tree();
    out.writeStartObject();
    out.writeStringField("role", plan.id().isVariable() ? MATRIX_VARIABLE : CONSTRAINT);
    out.writeNumberField("index", plan.id().index());
    out.writeStringField(
        "form",
        plan.isMatrixVariable()
            ? MATRIX_VARIABLE
            : plan.form() == RewriteForm.STANDARD ? STANDARD : COMPACT);
    out.writeArrayFieldStart("cliques");
    for (int k = 0; k < tree.cliqueCount(); k++) {
      out.writeArray(tree.clique(k), 0, tree.cliqueSize(k));
    }
    out.writeEndArray();
    out.writeFieldName("parents");
    out.writeArray(tree.parents(), 0, tree.cliqueCount());
    JsonFiles.writeNumbers(out, "scaling", plan.scaling().orElse(new double[0]));
    out.writeEndObject();
  }

  /**
   * Reads a map, and returns the split of {@code original} that it describes.
   *
   * @throws FormatException if the map is damaged, too new, or was made for another problem
   */
  public static Split read(Path file, Problem original) throws IOException {
    // The header is read on its own, since a newer version may lay the blocks out in another way.
    if (!JsonFiles.read(file, RecoveryMap::readHeader).equals(Fingerprint.of(original))) {
      throw new FormatException(
          file, "this map was made for another problem; give the original problem, unchanged");
    }
    return JsonFiles.read(
        file,
        in -> {
          List<BlockPlan> plans = new ArrayList<>();
          in.object(
              name -> {
                if (name.equals("blocks")) {
                  in.array(() -> plans.add(new Entry().read(in).toPlan(original)));
                } else {
                  in.skip();
                }
              },
              "blocks");
          return Split.of(original, plans);
        });
  }

  private static String readHeader(JsonCursor in) throws IOException {
    Map<String, String> header = new HashMap<>();
    in.object(
        name -> {
          switch (name) {
            case "format", "problemSha256" -> header.put(name, in.text());
            case "version" ->
                header.put(
                    name,
                    in.isNumber()
                        ? Integer.toString(in.integer(1, Integer.MAX_VALUE))
                        : skipped(in));
            default -> in.skip();
          }
        });
    String version = header.getOrDefault("version", "");
    if (!FORMAT.equals(header.get("format")) || version.isEmpty()) {
      throw in.fault("this is not a recovery map");
    }
    if (Integer.parseInt(version) > VERSION) {
      throw in.fault(
          "the map has version "
              + version
              + ", and this release reads up to "
              + VERSION
              + ": use a newer Chordal");
    }
    return header.getOrDefault("problemSha256", "");
  }

  private static String skipped(JsonCursor in) throws IOException {
    in.skip();
    return "";
  }

  private static final class Entry {
    private String role = "";
    private int index;
    private String form = "";
    private final List<int[]> cliques = new ArrayList<>();
    private int[] parents = {};
    private double[] scaling = {};

    Entry read(JsonCursor in) throws IOException {
      in.object(
          name -> {
            switch (name) {
              case "role" -> role = in.text();
              case "index" -> index = in.integer(0, Integer.MAX_VALUE);
              case "form" -> form = in.text();
              case "cliques" -> in.array(() -> cliques.add(in.integers(0, Integer.MAX_VALUE)));
              case "parents" -> parents = in.integers(-1, Integer.MAX_VALUE);
              case "scaling" -> scaling = in.numbers();
              default -> throw in.fault("a block of a recovery map has no such field");
            }
          },
          "role",
          "index",
          "form",
          "cliques",
          "parents",
          "scaling");
      if (!List.of(CONSTRAINT, MATRIX_VARIABLE).contains(role)
          || !List.of(COMPACT, STANDARD, MATRIX_VARIABLE).contains(form)) {
        throw in.fault("the block's role or form is unknown");
      }
      return this;
    }

    BlockPlan toPlan(Problem original) {
      BlockId id = new BlockId(role.equals(MATRIX_VARIABLE), index);
      int order = id.in(original).cone().order();
      // The scaling is always set, so that a map never depends on today's rule for choosing one.
      double[] divisors =
          scaling.length > 0 ? scaling : DoubleStream.generate(() -> 1).limit(order).toArray();
      BlockPlan plan =
          BlockPlan.of(id, CliqueTree.of(order, cliques.toArray(int[][]::new), parents))
              .withScaling(divisors)
              .withForm(form.equals(STANDARD) ? RewriteForm.STANDARD : RewriteForm.COMPACT);
      return form.equals(MATRIX_VARIABLE) && !id.isVariable() ? plan.asMatrixVariable() : plan;
    }
  }
}
