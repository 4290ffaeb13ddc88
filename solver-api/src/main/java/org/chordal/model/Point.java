package org.chordal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chordal.model.internal.equilibration.Equilibration;
import org.chordal.model.internal.optimality.KktConditions;
import org.chordal.model.internal.optimality.Part;

/** The numbers of a solution; see {@link Solution} for their meaning. */
record Point(
    double[] variables,
    List<SymmetricMatrix> slacks,
    List<SymmetricMatrix> duals,
    List<SymmetricMatrix> matrixValues,
    List<SymmetricMatrix> matrixDuals) {

  /** This point of a problem as the plain numbers that the judge takes. */
  KktConditions on(Problem problem) {
    Names names = problem.names();
    Equilibration units = Equilibration.of(problem);
    List<Part> constraints = new ArrayList<>();
    for (int i = 0; i < slacks.size(); i++) {
      int place = i;
      Part.Label label =
          row ->
              row == Part.Label.WHOLE
                  ? names.constraints().get(place)
                  : names.rows().get(problem.firstScalarRow(place) + row);
      constraints.add(
          part(problem.constraints().get(i), slacks.get(i), duals.get(i), units.ofRows(i), label));
    }
    List<Part> columns = new ArrayList<>();
    if (variables.length > 0) {
      // Scalar variables are free, so their reduced costs must lie in the zero cone.
      Block.Builder costs = Block.builder(Cone.zero(variables.length), variables.length);
      double[] given = problem.costs();
      IntStream.range(0, given.length).forEach(v -> costs.add(Block.CONSTANT, v, given[v]));
      columns.add(
          part(
              costs.build(),
              new DiagonalValue(new double[given.length]),
              new DiagonalValue(variables),
              units::unit,
              names.variables()::get));
    }
    for (int j = 0; j < matrixValues.size(); j++) {
      String name = names.matrixVariables().get(j);
      columns.add(
          part(
              problem.matrixVariables().get(j),
              matrixDuals.get(j),
              matrixValues.get(j),
              units.ofRows(slacks.size() + j),
              row -> name));
    }
    return new KktConditions(constraints, columns, problem.quadratic.terms, units);
  }

  private static Part part(
      Block block,
      SymmetricMatrix affine,
      SymmetricMatrix multiplier,
      IntToDoubleFunction unit,
      Part.Label label) {
    if (affine instanceof LowRankSum sum) {
      Optional<LowRankForm> form =
          block.exactLowRank().filter(own -> Arrays.deepEquals(own.vectors, sum.term.vectors));
      if (form.isPresent()) {
        return LowRankRows.partOf(form.get(), sum, multiplier, unit, label);
      }
    }
    Part.Units units =
        switch (block.cone().kind()) {
          case ZERO, NONNEGATIVE -> Part.Units.SEPARATE;
          case ROTATED_SECOND_ORDER -> Part.Units.ROTATED;
          case EXPONENTIAL, DUAL_EXPONENTIAL, POWER, DUAL_POWER -> Part.Units.ENTRYWISE;
          case PSD -> Part.Units.MATRIX;
          default -> Part.Units.COMMON;
        };
    return new Part(
        units,
        block.size(),
        block.terms(),
        new ConeValue(block.cone(), affine, false),
        new ConeValue(block.cone(), multiplier, true),
        unit,
        label,
        List.of());
  }
}
