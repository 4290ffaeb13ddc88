package org.chordal.io.mof;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.chordal.form.PsdLayout;
import org.chordal.io.internal.JsonFiles;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.model.Sense;

/** See {@link MathOptFormat}. Each block is one constraint, on a line of its own. */
record MofWriter(JsonGenerator out) {
  private static final int MINOR_VERSION = 7;

  /** The format lists a constant for every row of a cone, zero or not. */
  private static final long MOST_ROWS = 200_000_000;

  void write(Problem problem) throws IOException {
    out.writeStartObject();
    out.writeObjectFieldStart("version");
    out.writeNumberField("major", 1);
    out.writeNumberField("minor", MINOR_VERSION);
    out.writeEndObject();
    out.writeArrayFieldStart("variables");
    for (int variable = 0; variable < problem.variableCount(); variable++) {
      out.writeStartObject();
      out.writeStringField("name", nameOf(variable));
      out.writeEndObject();
    }
    out.writeEndArray();
    writeObjective(problem);
    out.writeArrayFieldStart("constraints");
    for (int i = 0; i < problem.constraints().size(); i++) {
      writeConstraint(i, problem.constraints().get(i));
    }
    for (int variable : problem.integers()) {
      writeInteger(variable);
    }
    out.writeEndArray();
    out.writeEndObject();
  }

  private static String nameOf(int variable) {
    return "x" + (variable + 1);
  }

  private void startTyped(String field, String type) throws IOException {
    out.writeObjectFieldStart(field);
    out.writeStringField("type", type);
  }

  private void writeTerm(int variable, double coefficient) throws IOException {
    out.writeStartObject();
    out.writeNumberField("coefficient", coefficient);
    out.writeStringField("variable", nameOf(variable));
    out.writeEndObject();
  }

  private void writeObjective(Problem problem) throws IOException {
    out.writeObjectFieldStart("objective");
    out.writeStringField("sense", problem.sense() == Sense.MINIMIZE ? "min" : "max");
    startTyped("function", "ScalarAffineFunction");
    out.writeArrayFieldStart("terms");
    double[] costs = problem.costs();
    for (int variable = 0; variable < costs.length; variable++) {
      if (costs[variable] != 0) {
        writeTerm(variable, costs[variable]);
      }
    }
    out.writeEndArray();
    out.writeNumberField("constant", problem.objectiveConstant());
    out.writeEndObject();
    out.writeEndObject();
  }

  private void writeInteger(int variable) throws IOException {
    out.writeStartObject();
    startTyped("function", "Variable");
    out.writeStringField("name", nameOf(variable));
    out.writeEndObject();
    startTyped("set", "Integer");
    out.writeEndObject();
    out.writeEndObject();
  }

  private void writeConstraint(int index, Block block) throws IOException {
    Cone cone = block.cone();
    long n = cone.order();
    long rows = !cone.isPsd() ? n : cone.isHermitian() ? n * n : n * (n + 1) / 2;
    if (rows > MOST_ROWS) {
      throw new IllegalArgumentException(
          "MathOptFormat lists every entry of a cone, which is too much for "
              + cone
              + "; split it first, or write CBF");
    }
    double[] constants = new double[(int) rows];
    out.writeRaw('\n');
    out.writeStartObject();
    out.writeStringField("name", "c" + (index + 1));
    writeSet(cone);
    startTyped("function", "VectorAffineFunction");
    out.writeArrayFieldStart("terms");
    for (int t = 0; t < block.termCount(); t++) {
      // Of a complex entry's two copies, the one in the even row is taken; its imaginary part is
      // negated there.
      if (cone.isHermitian() && block.row(t) % 2 == 1) {
        continue;
      }
      int offset = offset(cone, block.row(t), block.column(t));
      double value =
          cone.isHermitian() && block.column(t) % 2 == 1 ? -block.value(t) : block.value(t);
      if (block.index(t) == Block.CONSTANT) {
        constants[offset] = value;
      } else {
        out.writeStartObject();
        out.writeNumberField("output_index", offset + 1);
        out.writeFieldName("scalar_term");
        writeTerm(block.index(t), value);
        out.writeEndObject();
      }
    }
    out.writeEndArray();
    JsonFiles.writeNumbers(out, "constants", constants);
    out.writeEndObject();
    out.writeEndObject();
  }

  private static int offset(Cone cone, int row, int column) {
    int n = cone.order();
    if (!cone.isPsd()) {
      return cone.kind() == Cone.Kind.EXPONENTIAL || cone.kind() == Cone.Kind.DUAL_EXPONENTIAL
          ? 2 - row
          : row;
    }
    if (!cone.isHermitian()) {
      return PsdLayout.UPPER_UNSCALED.offset(n, row, column);
    }
    return column % 2 == 0
        ? PsdLayout.UPPER_UNSCALED.offset(n, row / 2, column / 2)
        : n * (n + 1) / 2 + PsdLayout.UPPER_UNSCALED.offset(n, row / 2, column / 2 - 1);
  }

  private void writeSet(Cone cone) throws IOException {
    double[] exponents = cone.exponents();
    if (exponents.length > 0 && (exponents.length != 2 || cone.size() != 3)) {
      throw new IllegalArgumentException(
          "MathOptFormat holds power cones only with two exponents and size 3");
    }
    startTyped(
        "set",
        switch (cone.kind()) {
          case ZERO -> "Zeros";
          case NONNEGATIVE -> "Nonnegatives";
          case SECOND_ORDER -> "SecondOrderCone";
          case ROTATED_SECOND_ORDER -> "RotatedSecondOrderCone";
          case EXPONENTIAL -> "ExponentialCone";
          case DUAL_EXPONENTIAL -> "DualExponentialCone";
          case POWER -> "PowerCone";
          case DUAL_POWER -> "DualPowerCone";
          case PSD ->
              cone.isHermitian()
                  ? "HermitianPositiveSemidefiniteConeTriangle"
                  : "PositiveSemidefiniteConeTriangle";
          case OTHER ->
              throw new IllegalArgumentException(
                  "MathOptFormat cannot hold " + cone.name() + " cones");
        });
    switch (cone.kind()) {
      case EXPONENTIAL, DUAL_EXPONENTIAL -> {}
      case POWER, DUAL_POWER ->
          out.writeNumberField("exponent", exponents[0] / (exponents[0] + exponents[1]));
      default -> out.writeNumberField(cone.isPsd() ? "side_dimension" : "dimension", cone.order());
    }
    out.writeEndObject();
  }
}
