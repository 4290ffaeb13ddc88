package org.chordal.model;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/**
 * What the parts of a {@link Problem} are called, by their indices. Any may have no name. Names
 * appear in messages and in MathOptFormat, and take no part in a problem's equality.
 *
 * @param variables of the scalar variables
 * @param matrixVariables of the matrix variables
 * @param constraints of whole constraints
 * @param rows of scalar rows, each of which is a constraint to its author
 */
public record Names(
    Map<Integer, String> variables,
    Map<Integer, String> matrixVariables,
    Map<Integer, String> constraints,
    Map<Integer, String> rows) {
  /** No names at all. */
  public static final Names NONE = new Names(Map.of(), Map.of(), Map.of(), Map.of());

  /** Copies the maps. */
  public Names {
    variables = copy(variables);
    matrixVariables = copy(matrixVariables);
    constraints = copy(constraints);
    rows = copy(rows);
  }

  /** The maps of {@link Map#copyOf} probe linearly, which is slow on runs of integers. */
  private static Map<Integer, String> copy(Map<Integer, String> names) {
    return Collections.unmodifiableMap(new HashMap<>(names));
  }
}
