package org.chordal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.internal.assembly.Affine;
import org.jspecify.annotations.Nullable;

/** The convex functions of a list of entries. */
enum Norm {
  ONE,
  TWO,
  INFINITY,
  SQUARES;

  Expression of(@Nullable Model model, List<Affine> entries, Supplier<String> text) {
    return Expression.of(model, new Of(this, entries, text), Curvature.CONVEX);
  }

  private record Of(Norm norm, List<Affine> entries, Supplier<String> label) implements Atom {
    @Override
    public Affine expand(Assembly assembly) {
      return norm == ONE
          ? Affine.sum(entries.stream().map(entry -> boundOnAll(assembly, List.of(entry))).toList())
          : entries.isEmpty()
              ? Affine.sum(List.of())
              : norm == INFINITY ? boundOnAll(assembly, entries) : cone(assembly);
    }

    private static Affine boundOnAll(Assembly assembly, List<Affine> entries) {
      Affine bound = assembly.newVariable();
      for (Affine entry : entries) {
        assembly.requireNonnegative(Affine.sum(List.of(bound, entry)));
        assembly.requireNonnegative(Affine.sum(List.of(bound, entry.times(-1))));
      }
      return bound;
    }

    private Affine cone(Assembly assembly) {
      Affine bound = assembly.newVariable();
      List<Affine> rows = new ArrayList<>(List.of(bound));
      if (norm == SQUARES) {
        rows.add(Affine.term(Affine.CONSTANT, 0.5));
      }
      rows.addAll(entries);
      assembly.require(
          norm == SQUARES ? Cone.rotatedSecondOrder(rows.size()) : Cone.secondOrder(rows.size()),
          rows);
      return bound;
    }

    @Override
    public double value(ToDoubleFunction<Affine> valueOf) {
      double[] values = entries.stream().mapToDouble(valueOf).toArray();
      return switch (norm) {
        case ONE -> Arrays.stream(values).map(Math::abs).sum();
        case TWO -> Vectors.norm(values);
        case INFINITY -> Vectors.largestMagnitude(values);
        case SQUARES -> Vectors.dot(values, values);
      };
    }

    @Override
    public String text() {
      return label.get();
    }
  }
}
