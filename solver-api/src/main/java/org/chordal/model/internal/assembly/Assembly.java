package org.chordal.model.internal.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Writes the expressions of a model into the blocks of a problem, one constraint after another. */
public final class Assembly {
  /** Receives the terms of one block. */
  public interface Target {
    void add(int index, int row, int column, double real, double imaginary);
  }

  /** A multiple of a matrix. */
  public record Summand(Affine factor, Coefficient matrix) {}

  private interface ScalarSink {
    void add(int variable, double value);
  }

  private final List<Target> matrixVariables;
  // A matrix inequality holds scalar variables alone, so one stands in for any other factor.
  private final List<Affine> definitions = new ArrayList<>();
  private int variableCount;
  private int rowCount;
  private double constant;

  public Assembly(int variableCount, List<Target> matrixVariables) {
    this.variableCount = variableCount;
    this.matrixVariables = matrixVariables;
  }

  public void addRows(List<Affine> rows, Target block) {
    IntStream.range(0, rows.size())
        .forEach(
            row ->
                emit(
                    rows.get(row),
                    rowCount++,
                    (variable, value) -> block.add(variable, row, row, value, 0)));
  }

  public void addInequality(List<Summand> summands, Target block) {
    for (Summand summand : summands) {
      emit(
          summand.factor.readsMatrixVariable() ? standIn(summand.factor) : summand.factor,
          Affine.CONSTANT,
          (variable, value) ->
              summand.matrix.forEach(
                  value,
                  (row, column, real, imaginary) ->
                      block.add(variable, row, column, real, imaginary)));
    }
  }

  /** The equations that the inequalities so far need, which must be added after them. */
  public List<Affine> definitions() {
    return definitions;
  }

  /** Adds the objective, last of all, and returns the costs of the scalar variables. */
  public double[] addObjective(Affine objective) {
    double[] costs = new double[variableCount];
    emit(
        objective,
        Affine.CONSTANT,
        (variable, value) -> {
          if (variable == Affine.CONSTANT) {
            constant += value;
          } else {
            costs[variable] += value;
          }
        });
    return costs;
  }

  public double objectiveConstant() {
    return constant;
  }

  private void emit(Affine function, int index, ScalarSink scalars) {
    function.emit(
        new Affine.Sink() {
          @Override
          public void scalar(int variable, double value) {
            scalars.add(variable, value);
          }

          @Override
          public void matrix(int variable, int row, int column, double real, double imaginary) {
            matrixVariables.get(variable).add(index, row, column, real, imaginary);
          }
        });
  }

  private Affine standIn(Affine factor) {
    Affine variable = Affine.term(variableCount++, 1);
    definitions.add(Affine.sum(List.of(variable, factor.times(-1))));
    return variable;
  }
}
