package org.chordal.io.recovery;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.chordal.io.internal.JsonCursor;
import org.chordal.io.internal.JsonFiles;
import org.chordal.model.Problem;
import org.chordal.split.BlockId;
import org.chordal.split.BlockPlan;
import org.chordal.split.RewriteForm;
import org.chordal.tree.CliqueTree;

/** The plan of one block in a {@link RecoveryMap}. */
final class StoredPlan {
  private static final String CONSTRAINT = "constraint";
  private static final String MATRIX_VARIABLE = "matrix-variable";
  private static final String COMPACT = "compact";
  private static final String STANDARD = "standard";

  private String role = "";
  private int index;
  private String form = "";
  private final List<int[]> cliques = new ArrayList<>();
  private int[] parents = {};
  private double[] scaling = {};

  static void write(JsonGenerator out, BlockPlan plan) throws IOException {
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

  StoredPlan read(JsonCursor in) throws IOException {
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
