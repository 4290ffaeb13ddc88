package org.chordal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordal.model.internal.assembly.Affine;
import org.chordal.model.internal.assembly.Assembly;
import org.jspecify.annotations.Nullable;

/**
 * Builds a {@link Problem} in the notation of the mathematics. A wrong size, an asymmetric matrix
 * or a NaN fails at the call that supplies it. The handles that it returns look up results in a
 * {@link Solution}.
 *
 * <pre>{@code
 * Model model = new Model();
 * MatrixVariable x = model.psdVariable(n);
 * for (int i = 0; i < n; i++) {
 *   model.requireEqual(x.entry(i, i), 1);
 * }
 * model.maximize(x.dot(laplacian).times(0.25));
 * Split split = Chordal.decompose(model.build());
 * }</pre>
 */
public final class Model {
  private final List<Cone> matrixVariables = new ArrayList<>();
  private final List<Function<Assembly, Block>> constraints = new ArrayList<>();
  private final Map<Cone.Kind, Rows> linearConstraints = new HashMap<>();
  private int variableCount;
  private Sense sense = Sense.MINIMIZE;
  private Expression objective = Expression.of(0);

  /** The linear constraints of one kind, and their place among the constraints. */
  private record Rows(int index, List<Affine> rows) {}

  /** Starts a model with no variables, whose objective is zero. */
  public Model() {}

  static @Nullable Model common(@Nullable Model first, @Nullable Model second) {
    if (first != null && second != null && first != second) {
      throw new IllegalArgumentException("variables of two different models cannot be combined");
    }
    return first != null ? first : second;
  }

  /** Adds a free scalar variable. */
  public Variable variable() {
    return new Variable(this, variableCount++);
  }

  /** Adds several free scalar variables. */
  public List<Variable> variables(int count) {
    return Stream.generate(this::variable).limit(count).toList();
  }

  /** Adds a real symmetric positive semidefinite variable. */
  public MatrixVariable psdVariable(int order) {
    matrixVariables.add(Cone.psd(order));
    return new MatrixVariable(this, matrixVariables.size() - 1, order);
  }

  /** Adds a complex Hermitian positive semidefinite variable. */
  public HermitianVariable hermitianPsdVariable(int order) {
    matrixVariables.add(Cone.hermitian(order));
    return new HermitianVariable(this, matrixVariables.size() - 1, order);
  }

  /** Sets the objective. */
  public void minimize(Expression objective) {
    setObjective(Sense.MINIMIZE, objective);
  }

  /** Sets the objective. */
  public void maximize(Expression objective) {
    setObjective(Sense.MAXIMIZE, objective);
  }

  private void setObjective(Sense direction, Expression function) {
    common(this, function.model);
    sense = direction;
    objective = function;
  }

  /** Requires left - right = 0. */
  public LinearConstraint requireEqual(Expression left, Expression right) {
    return addRow(Cone.Kind.ZERO, left.minus(right));
  }

  /** Requires left - right = 0. */
  public LinearConstraint requireEqual(Expression left, double right) {
    return requireEqual(left, Expression.of(right));
  }

  /** Requires left - right &ge; 0. */
  public LinearConstraint requireAtLeast(Expression left, Expression right) {
    return addRow(Cone.Kind.NONNEGATIVE, left.minus(right));
  }

  /** Requires left - right &ge; 0. */
  public LinearConstraint requireAtLeast(Expression left, double right) {
    return requireAtLeast(left, Expression.of(right));
  }

  /** Requires right - left &ge; 0. */
  public LinearConstraint requireAtMost(Expression left, Expression right) {
    return requireAtLeast(right, left);
  }

  /** Requires right - left &ge; 0. */
  public LinearConstraint requireAtMost(Expression left, double right) {
    return requireAtLeast(Expression.of(right), left);
  }

  /** All equalities form one constraint of the problem, and so do all inequalities. */
  private LinearConstraint addRow(Cone.Kind kind, Expression row) {
    common(this, row.model);
    Rows block =
        linearConstraints.computeIfAbsent(
            kind,
            unused -> {
              List<Affine> rows = new ArrayList<>();
              constraints.add(assembly -> blockOf(kind, rows, assembly));
              return new Rows(constraints.size() - 1, rows);
            });
    block.rows.add(row.function);
    return new LinearConstraint(this, block.index, block.rows.size() - 1);
  }

  private static Block blockOf(Cone.Kind kind, List<Affine> rows, Assembly assembly) {
    Block.Builder block =
        Block.builder(
            kind == Cone.Kind.ZERO ? Cone.zero(rows.size()) : Cone.nonnegative(rows.size()));
    assembly.addRows(rows, block::addComplex);
    return block.build();
  }

  /** Requires a real symmetric matrix to be positive semidefinite. */
  public MatrixInequality requirePsd(MatrixExpression matrix) {
    if (matrix.summands().stream().anyMatch(summand -> summand.matrix().isComplex())) {
      throw new IllegalArgumentException("the matrix is complex: use requireHermitianPsd");
    }
    return new MatrixInequality(this, addInequality(Cone.psd(matrix.order()), matrix));
  }

  /** Requires a complex Hermitian matrix to be positive semidefinite. */
  public HermitianInequality requireHermitianPsd(MatrixExpression matrix) {
    return new HermitianInequality(this, addInequality(Cone.hermitian(matrix.order()), matrix));
  }

  private int addInequality(Cone cone, MatrixExpression matrix) {
    common(this, matrix.model);
    constraints.add(
        assembly -> {
          Block.Builder block = Block.builder(cone);
          assembly.addInequality(matrix.summands(), block::addComplex);
          return block.build();
        });
    return constraints.size() - 1;
  }

  /** The problem as it stands. The model can go on growing, and be built again. */
  public Problem build() {
    List<Block.Builder> variables = matrixVariables.stream().map(Block::builder).toList();
    Assembly assembly =
        new Assembly(
            variableCount,
            IntStream.range(0, variables.size())
                .mapToObj(j -> targetOf(matrixVariables.get(j), variables.get(j)))
                .toList());
    List<Block> blocks = new ArrayList<>();
    constraints.forEach(constraint -> blocks.add(constraint.apply(assembly)));
    if (!assembly.definitions().isEmpty()) {
      blocks.add(blockOf(Cone.Kind.ZERO, assembly.definitions(), assembly));
    }
    Problem.Builder problem = Problem.builder(assembly.addObjective(objective.function));
    blocks.forEach(problem::constraint);
    variables.forEach(variable -> problem.matrixVariable(variable.build()));
    return problem
        .objectiveConstant(assembly.objectiveConstant())
        .sense(sense)
        .origin(this)
        .build();
  }

  private static Assembly.Target targetOf(Cone cone, Block.Builder variable) {
    // The embedding holds every entry twice.
    double share = cone.isHermitian() ? 0.5 : 1;
    return (index, row, column, real, imaginary) ->
        variable.addComplex(index, row, column, share * real, share * imaginary);
  }

  @Override
  public String toString() {
    return "model with " + build();
  }
}
