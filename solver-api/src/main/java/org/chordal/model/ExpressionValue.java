package org.chordal.model;

import java.util.List;
import org.chordal.model.internal.assembly.Affine;
import org.chordal.model.internal.assembly.Coefficient;

/** Evaluates an expression at a solution. */
final class ExpressionValue implements Affine.Sink {
  private static final Problem NOTHING = Problem.builder().build();

  private final Problem problem;
  private final Point point;
  private double total;

  private ExpressionValue(Problem problem, Point point) {
    this.problem = problem;
    this.point = point;
  }

  static double of(Affine function, Problem problem, Point point) {
    ExpressionValue value = new ExpressionValue(problem, point);
    function.emit(value);
    return value.total;
  }

  static double ofConstant(Affine function) {
    return of(
        function, NOTHING, new Point(new double[0], List.of(), List.of(), List.of(), List.of()));
  }

  @Override
  public void scalar(int variable, double value) {
    total += variable == Block.CONSTANT ? value : value * point.variables()[variable];
  }

  @Override
  public void matrix(int variable, int row, int column, double real, double imaginary) {
    SymmetricMatrix value = point.matrixValues().get(variable);
    int copies = row == column ? 1 : 2;
    if (problem.matrixVariables().get(variable).cone().isHermitian()) {
      HermitianMatrix complex = new HermitianMatrix(value, false);
      total +=
          copies * (real * complex.real(row, column) + imaginary * complex.imaginary(row, column));
    } else {
      total += copies * real * value.get(row, column);
    }
  }

  @Override
  public void outerProduct(int variable, Coefficient product, double factor) {
    double[] vector = product.vector().orElseThrow();
    total += factor * point.matrixValues().get(variable).product(vector, vector);
  }

  @Override
  public void atom(Affine.Nonlinear atom, double factor) {
    total += factor * ((Atom) atom).value(function -> of(function, problem, point));
  }
}
