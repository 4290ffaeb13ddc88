package org.chordal.io.mof;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.chordal.internal.collect.DoubleList;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.matrix.MatrixEntries;
import org.chordal.io.internal.JsonCursor;
import org.chordal.io.internal.Quoting;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.ejml.data.DMatrixSparseTriplet;

/** An affine or quadratic function as a file gives it. A scalar function has one row. */
final class MofFunction {
  final IntList rows = new IntList(2);
  final IntList variables = new IntList(2);
  final DoubleList values = new DoubleList(2);

  /** For each quadratic term its two variables, and its entry of Q in x'Qx/2. */
  final IntList pairs = new IntList(2);

  final DoubleList pairValues = new DoubleList(2);
  double[] constants = {0};
  String type = "";
  private boolean hasScalarTerm;
  private int row;
  private int variable;
  private double value;

  /** Names are numbered as they come, since the list of variables may follow. */
  MofFunction read(JsonCursor in, ToIntFunction<String> numberOf) throws IOException {
    Set<String> fields = new HashSet<>();
    in.object(
        name -> {
          fields.add(name);
          switch (name) {
            case "type" -> type = in.text();
            case "name" -> add(0, numberOf.applyAsInt(in.text()), 1);
            case "variables" -> in.array(() -> add(rows.size(), numberOf.applyAsInt(in.text()), 1));
            case "constant" -> constants = new double[] {in.number()};
            case "constants" -> constants = in.numbers();
            case "quadratic_terms" -> in.array(() -> readPair(in, numberOf));
            case "terms", "affine_terms" -> in.array(() -> readTerm(in, numberOf));
            default -> in.skip();
          }
        },
        "type");
    Set<String> expected =
        switch (type) {
          case "Variable" -> Set.of("type", "name");
          case "VectorOfVariables" -> Set.of("type", "variables");
          case "ScalarAffineFunction" -> Set.of("type", "terms", "constant");
          case "ScalarQuadraticFunction" ->
              Set.of("type", "affine_terms", "quadratic_terms", "constant");
          case "VectorAffineFunction" -> Set.of("type", "terms", "constants");
          default -> throw in.fault("the function type " + Quoting.of(type) + " is not supported");
        };
    if (!fields.equals(expected)) {
      throw in.fault("a " + type + " has exactly the fields " + new TreeSet<>(expected));
    }
    if (hasScalarTerm && type.startsWith("Vector")) {
      throw in.fault("a term lacks its output_index");
    }
    constants = type.equals("VectorOfVariables") ? new double[rows.size()] : constants;
    if (IntStream.range(0, rows.size()).anyMatch(t -> rows.get(t) >= constants.length)) {
      throw in.fault("an output_index exceeds the " + constants.length + " constants");
    }
    return this;
  }

  private void readTerm(JsonCursor in, ToIntFunction<String> numberOf) throws IOException {
    row = -1;
    variable = -1;
    value = Double.NaN;
    boolean[] nested = {false};
    in.object(
        name -> {
          nested[0] |= name.equals("scalar_term");
          switch (name) {
            case "output_index" -> row = in.integer(1, Integer.MAX_VALUE) - 1;
            case "scalar_term" -> in.object(inner -> readFactor(in, inner, numberOf));
            default -> readFactor(in, name, numberOf);
          }
        });
    if (variable < 0 || Double.isNaN(value) || nested[0] != (row >= 0)) {
      throw in.fault("a term lacks its coefficient, variable or output_index");
    }
    hasScalarTerm |= row < 0;
    add(Math.max(row, 0), variable, value);
  }

  private void readPair(JsonCursor in, ToIntFunction<String> numberOf) throws IOException {
    in.object(
        name -> {
          switch (name) {
            case "coefficient" -> pairValues.add(in.number());
            case "variable_1", "variable_2" -> pairs.add(numberOf.applyAsInt(in.text()));
            default -> in.skip();
          }
        },
        "coefficient",
        "variable_1",
        "variable_2");
  }

  /** The upper triangle of Q. Repeated and mirrored terms add up. */
  DMatrixSparseTriplet quadraticPart(int[] indexOf) {
    Block.Builder sums = Block.builder(Cone.psd(Math.max(1, indexOf.length)));
    IntStream.range(0, pairValues.size())
        .forEach(
            t ->
                sums.add(
                    0,
                    indexOf[pairs.get(2 * t)],
                    indexOf[pairs.get(2 * t + 1)],
                    pairValues.get(t)));
    Block q = sums.build();
    DMatrixSparseTriplet matrix =
        new DMatrixSparseTriplet(indexOf.length, indexOf.length, q.termCount());
    IntStream.range(0, q.termCount())
        .forEach(t -> matrix.addItem(q.row(t), q.column(t), q.value(t)));
    return matrix;
  }

  private void readFactor(JsonCursor in, String name, ToIntFunction<String> numberOf)
      throws IOException {
    switch (name) {
      case "coefficient" -> value = in.number();
      case "variable" -> variable = numberOf.applyAsInt(in.text());
      default -> in.skip();
    }
  }

  private void add(int termRow, int termVariable, double termValue) {
    rows.add(termRow);
    variables.add(termVariable);
    values.add(termValue);
  }

  /** Visits (row, index, value) for each term and each nonzero constant. */
  void forEachTerm(int[] indexOf, MatrixEntries.Visitor visitor) {
    IntStream.range(0, constants.length)
        .filter(i -> constants[i] != 0)
        .forEach(i -> visitor.visit(i, Block.CONSTANT, constants[i]));
    IntStream.range(0, rows.size())
        .forEach(t -> visitor.visit(rows.get(t), indexOf[variables.get(t)], values.get(t)));
  }
}
