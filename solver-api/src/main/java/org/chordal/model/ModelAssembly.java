package org.chordal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Turns the expressions of a {@link Model} into the blocks of a problem. */
final class ModelAssembly {
  sealed interface Part {}

  record Rows(Cone.Kind kind, List<Expression> rows) implements Part {}

  record Inequality(Cone cone, MatrixExpression matrix) implements Part {}

  private interface ScalarSink {
    void add(int variable, double value);
  }

  private final List<Cone> cones;
  private final List<Block.Builder> matrixVariables;
  // A matrix inequality holds scalar variables alone, so one stands in for any other factor.
  private final List<Expression> definitions = new ArrayList<>();
  private int variableCount;
  private int rowCount;
  private double constant;

  ModelAssembly(int variableCount, List<Cone> cones) {
    this.variableCount = variableCount;
    this.cones = cones;
    matrixVariables = cones.stream().map(Block::builder).toList();
  }

  Problem.Builder assemble(List<Part> parts, Expression objective) {
    List<Block> constraints = new ArrayList<>();
    for (Part part : parts) {
      constraints.add(part instanceof Rows rows ? rows(rows) : inequality((Inequality) part));
    }
    if (!definitions.isEmpty()) {
      constraints.add(rows(new Rows(Cone.Kind.ZERO, definitions)));
    }
    double[] costs = new double[variableCount];
    emit(
        objective,
        Block.CONSTANT,
        (variable, value) -> {
          if (variable == Block.CONSTANT) {
            constant += value;
          } else {
            costs[variable] += value;
          }
        });
    Problem.Builder problem = Problem.builder(costs).objectiveConstant(constant);
    constraints.forEach(problem::constraint);
    matrixVariables.forEach(variable -> problem.matrixVariable(variable.build()));
    return problem;
  }

  private Block rows(Rows part) {
    int size = part.rows.size();
    Block.Builder block =
        Block.builder(part.kind == Cone.Kind.ZERO ? Cone.zero(size) : Cone.nonnegative(size));
    IntStream.range(0, size)
        .forEach(
            row ->
                emit(
                    part.rows.get(row),
                    rowCount++,
                    (variable, value) -> block.add(variable, row, value)));
    return block.build();
  }

  private void emit(Expression expression, int index, ScalarSink scalars) {
    expression.emit(
        new Expression.Sink() {
          @Override
          public void scalar(int variable, double value) {
            scalars.add(variable, value);
          }

          @Override
          public void matrix(int variable, int row, int column, double real, double imaginary) {
            // The embedding holds every entry twice.
            double share = cones.get(variable).isHermitian() ? 0.5 : 1;
            matrixVariables
                .get(variable)
                .addComplex(index, row, column, share * real, share * imaginary);
          }
        });
  }

  private Block inequality(Inequality part) {
    Block.Builder block = Block.builder(part.cone);
    for (MatrixExpression.Summand summand : part.matrix.summands()) {
      Expression factor =
          summand.factor().readsMatrixVariable() ? standIn(summand.factor()) : summand.factor();
      emit(
          factor,
          Block.CONSTANT,
          (variable, value) ->
              summand
                  .matrix()
                  .forEach(
                      value,
                      (row, column, real, imaginary) ->
                          block.addComplex(variable, row, column, real, imaginary)));
    }
    return block.build();
  }

  private Expression standIn(Expression factor) {
    int index = variableCount++;
    Expression variable = new Expression(null, (scale, sink) -> sink.scalar(index, scale));
    definitions.add(variable.minus(factor));
    return variable;
  }
}
