package org.chordal.io.recovery;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordal.io.FormatException;
import org.chordal.io.internal.JsonFaults;
import org.chordal.io.internal.StagedFile;
import org.chordal.io.internal.TextInput;
import org.chordal.model.Problem;
import org.chordal.split.BlockId;
import org.chordal.split.BlockPlan;
import org.chordal.split.RewriteForm;
import org.chordal.split.Split;
import org.chordal.tree.CliqueTree;
import org.jspecify.annotations.Nullable;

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
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
              DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES,
              DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT);

  private record Header(@Nullable String format, int version) {}

  private record Content(String format, int version, String problemSha256, List<Entry> blocks) {}

  /** An empty scaling means none. */
  private record Entry(
      String role, int index, String form, int[][] cliques, int[] parents, double[] scaling) {}

  private RecoveryMap() {}

  /** Writes the map of a split. */
  public static void write(Split split, Path file) throws IOException {
    List<Entry> blocks =
        split.plans().stream()
            .filter(plan -> !plan.isUntouched())
            .map(RecoveryMap::entryOf)
            .toList();
    Content content = new Content(FORMAT, VERSION, Fingerprint.of(split.original()), blocks);
    StagedFile.write(file, out -> JSON.writeValue(out, content));
  }

  private static Entry entryOf(BlockPlan plan) {
    CliqueTree tree = plan.tree();
    return new Entry(
        plan.id().isVariable() ? MATRIX_VARIABLE : CONSTRAINT,
        plan.id().index(),
        plan.isMatrixVariable()
            ? MATRIX_VARIABLE
            : plan.form() == RewriteForm.STANDARD ? STANDARD : COMPACT,
        IntStream.range(0, tree.cliqueCount()).mapToObj(tree::clique).toArray(int[][]::new),
        IntStream.range(0, tree.cliqueCount()).map(tree::parent).toArray(),
        plan.scaling().orElse(new double[0]));
  }

  /**
   * Reads a map, and returns the split of {@code original} that it describes.
   *
   * @throws FormatException if the map is damaged, too new, or was made for another problem
   */
  public static Split read(Path file, Problem original) throws IOException {
    byte[] text;
    try (InputStream in = TextInput.open(file)) {
      text = in.readAllBytes();
    }
    try {
      requireKnownVersion(file, text);
      Content content = JSON.readValue(text, Content.class);
      if (!content.problemSha256.equals(Fingerprint.of(original))) {
        throw new FormatException(
            file, "this map was made for another problem; give the original problem, unchanged");
      }
      return Split.of(
          original, content.blocks.stream().map(entry -> planOf(entry, original)).toList());
    } catch (JsonProcessingException damage) {
      throw JsonFaults.of(file, "the recovery map is damaged", damage);
    } catch (IllegalArgumentException damage) {
      throw new FormatException(file, "the recovery map is damaged: " + damage.getMessage());
    }
  }

  private static void requireKnownVersion(Path file, byte[] text) throws IOException {
    Header header =
        JSON.readerFor(Header.class)
            .withoutFeatures(
                DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
                DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
                DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .readValue(text);
    if (header == null || !FORMAT.equals(header.format) || header.version < 1) {
      throw new FormatException(file, "this is not a recovery map");
    }
    if (header.version > VERSION) {
      throw new FormatException(
          file,
          "the map has version "
              + header.version
              + ", and this release reads up to "
              + VERSION
              + ": use a newer Chordal");
    }
  }

  private static BlockPlan planOf(@Nullable Entry entry, Problem original) {
    if (entry == null
        || Arrays.asList(entry.cliques).contains(null)
        || !List.of(CONSTRAINT, MATRIX_VARIABLE).contains(entry.role)
        || !List.of(COMPACT, STANDARD, MATRIX_VARIABLE).contains(entry.form)) {
      throw new IllegalArgumentException("a block lacks its role, its form or a clique");
    }
    BlockId id = new BlockId(entry.role.equals(MATRIX_VARIABLE), entry.index);
    int order = id.in(original).cone().order();
    // The scaling is always set, so that a map never depends on today's rule for choosing one.
    double[] scaling =
        entry.scaling.length > 0
            ? entry.scaling
            : DoubleStream.generate(() -> 1).limit(order).toArray();
    BlockPlan plan =
        BlockPlan.of(id, CliqueTree.of(order, entry.cliques, entry.parents))
            .withScaling(scaling)
            .withForm(entry.form.equals(STANDARD) ? RewriteForm.STANDARD : RewriteForm.COMPACT);
    return entry.form.equals(MATRIX_VARIABLE) && !id.isVariable() ? plan.asMatrixVariable() : plan;
  }
}
