package org.chordal.io.mof;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.chordal.model.Cone;
import org.chordal.model.Names;
import org.chordal.model.Problem;
import org.chordal.transform.internal.RowSelection;
import org.jspecify.annotations.Nullable;

/** The names in a written file. The format needs them distinct, so a repeated one gets a number. */
final class MofNames {
  private final Names given;
  private final Problem scalar;
  private final String[] variables;

  /** For each name that is taken, the last number that was tried after it. */
  private final Map<String, Integer> taken = new HashMap<>();

  /** The second problem is the first with its matrix variables' entries as variables. */
  MofNames(Problem problem, Problem scalar) {
    this.scalar = scalar;
    given = problem.names();
    variables = new String[scalar.variableCount()];
    int next = problem.variableCount();
    IntStream.range(0, next)
        .filter(given.variables()::containsKey)
        .forEach(v -> variables[v] = unique(Objects.requireNonNull(given.variables().get(v))));
    for (int j = 0; j < problem.matrixVariables().size(); j++) {
      next =
          nameEntries(
              given.matrixVariables().get(j), problem.matrixVariables().get(j).cone(), next);
    }
    Arrays.setAll(variables, v -> variables[v] != null ? variables[v] : unique("x" + (v + 1)));
    taken.clear();
  }

  /** In the order of {@link Reformulation#withScalarEntries}; returns the variable after them. */
  private int nameEntries(@Nullable String name, Cone cone, int first) {
    int next = first;
    for (int column = 0; column < cone.order(); column++) {
      for (int row = 0; row <= column; row++) {
        for (String part :
            cone.isHermitian() && row < column ? List.of("Re ", "Im ") : List.of("")) {
          variables[next] =
              unique(
                  name == null ? "x" + (next + 1) : part + name + "[" + row + "," + column + "]");
          next++;
        }
      }
    }
    return next;
  }

  String unique(String name) {
    String free = name;
    while (taken.putIfAbsent(free, 1) != null) {
      free = name + "#" + taken.merge(name, 1, Integer::sum);
    }
    return free;
  }

  String ofVariable(int variable) {
    return variables[variable];
  }

  String ofConstraint(int constraint) {
    return unique(given.constraints().getOrDefault(constraint, "c" + (constraint + 1)));
  }

  boolean hasNamedRows(int constraint) {
    return RowSelection.isLinear(scalar.constraints().get(constraint).cone())
        && IntStream.range(scalar.firstScalarRow(constraint), scalar.firstScalarRow(constraint + 1))
            .anyMatch(given.rows()::containsKey);
  }

  String ofRow(int constraint, int row) {
    return unique(
        given
            .rows()
            .getOrDefault(
                scalar.firstScalarRow(constraint) + row, "c" + (constraint + 1) + "[" + row + "]"));
  }
}
