package org.chordal.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.chordal.model.Expression;
import org.chordal.model.MatrixVariable;
import org.chordal.model.Model;
import org.chordal.pattern.SparsityPattern;

/** Bisects a lattice with weights of 1 or -1 at random, as a modeller's program would. */
final class Bisection {
  private Bisection() {}

  static double[] ones(int length) {
    return DoubleStream.generate(() -> 1).limit(length).toArray();
  }

  /** The arguments are the lattice's sides. */
  public static void main(String[] arguments) {
    SparsityPattern graph =
        Inputs.lattice(Arrays.stream(arguments).mapToInt(Integer::parseInt).toArray());
    SplittableRandom random = new SplittableRandom(1);
    Model model = new Model();
    MatrixVariable x = model.psdVariable(graph.order());
    List<Expression> cut = new ArrayList<>();
    for (int vertex = 0; vertex < graph.order(); vertex++) {
      for (int other : graph.neighbors(vertex)) {
        if (other > vertex) {
          cut.add(
              x.entry(vertex, other).times(-1).plus(1).times(random.nextBoolean() ? 0.5 : -0.5));
        }
      }
    }
    model.requireEqual(x.diagonal(), 1);
    model.requireEqual(x.quadraticForm(ones(graph.order())), 0);
    model.maximize(Expression.sum(cut));
    System.out.println(model.solve().status());
  }
}
