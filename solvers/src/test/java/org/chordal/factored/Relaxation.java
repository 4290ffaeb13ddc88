package org.chordal.factored;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.chordal.model.Expression;
import org.chordal.model.HermitianVariable;
import org.chordal.model.MatrixExpression;
import org.chordal.model.MatrixVariable;
import org.chordal.model.Model;
import org.chordal.model.Problem;
import org.chordal.model.Variable;

/** Families of problems on random graphs, one for each kind of constraint that the method takes. */
enum Relaxation {
  MAX_CUT(true) {
    @Override
    void pose(Model model, int order, Random random) {
      MatrixVariable x = model.psdVariable(order);
      model.requireEqual(x.diagonal(), 1);
      model.maximize(onEdges(order, random, x::entry));
    }
  },
  MAX_CUT_AS_INEQUALITY(true) {
    @Override
    void pose(Model model, int order, Random random) {
      MatrixExpression slack = MatrixExpression.zero(order);
      List<Variable> diagonal = model.variables(order);
      for (int i = 0; i < order; i++) {
        slack = slack.plusEntry(i, i, diagonal.get(i));
      }
      for (int[] edge : edges(order, random)) {
        slack = slack.plusEntry(edge[0], edge[1], Expression.of(random.nextGaussian()));
      }
      model.requirePsd(slack);
      model.minimize(Expression.sum(diagonal));
    }
  },
  ROTATIONS(true) {
    @Override
    void pose(Model model, int order, Random random) {
      MatrixVariable x = model.psdVariable(order);
      for (int i = 0; i < order; i++) {
        for (int j = i - i % 3; j <= i; j++) {
          model.requireEqual(x.entry(i, j), i == j ? 1 : 0);
        }
      }
      model.maximize(onEdges(order, random, x::entry));
    }
  },
  LEAST_EIGENVALUE(true) {
    @Override
    void pose(Model model, int order, Random random) {
      MatrixVariable x = model.psdVariable(order);
      model.requireEqual(x.trace(), 5);
      model.minimize(onEdges(order, random, x::entry));
    }
  },
  PHASES(true) {
    @Override
    void pose(Model model, int order, Random random) {
      HermitianVariable x = model.hermitianPsdVariable(order);
      IntStream.range(0, order).forEach(i -> model.requireEqual(x.real(i, i), 1));
      model.maximize(
          onEdges(
              order,
              random,
              (i, j) -> x.real(i, j).plus(x.imaginary(i, j).times(random.nextGaussian()))));
    }
  },
  BISECTION(false) {
    @Override
    void pose(Model model, int order, Random random) {
      MatrixVariable x = model.psdVariable(order);
      model.requireEqual(x.diagonal(), 1);
      model.requireEqual(x.quadraticForm(ones(order)), 0);
      model.maximize(onEdges(order, random, x::entry));
    }
  },
  LOVASZ_NUMBER(false) {
    @Override
    void pose(Model model, int order, Random random) {
      MatrixVariable x = model.psdVariable(order);
      model.requireEqual(x.trace(), 1);
      edges(order, random).forEach(edge -> model.requireEqual(x.entry(edge[0], edge[1]), 0));
      model.maximize(x.quadraticForm(ones(order)));
    }
  },
  MAX_THREE_CUT(false) {
    @Override
    void pose(Model model, int order, Random random) {
      MatrixVariable x = model.psdVariable(order);
      model.requireEqual(x.diagonal(), 1);
      model.minimize(
          onEdges(
              order,
              random,
              (i, j) -> {
                model.requireAtLeast(x.entry(i, j), -0.5);
                return x.entry(i, j);
              }));
    }
  },
  SOFT_DIAGONAL(false) {
    @Override
    void pose(Model model, int order, Random random) {
      MatrixVariable x = model.psdVariable(order);
      List<Variable> excess = model.variables(order);
      for (int i = 0; i < order; i++) {
        model.requireAtLeast(excess.get(i), 0);
        model.requireEqual(x.entry(i, i).minus(excess.get(i)), 1);
      }
      model.minimize(onEdges(order, random, x::entry).plus(Expression.sum(excess).times(4)));
    }
  },
  COMPLETION(false) {
    @Override
    void pose(Model model, int order, Random random) {
      MatrixVariable x = model.psdVariable(order);
      double[] truth = random.doubles(order, -2, 2).toArray();
      for (int i = 0; i < order / 2; i++) {
        for (int j = order / 2; j < order; j++) {
          if (random.nextBoolean()) {
            model.requireEqual(x.entry(i, j), truth[i] * truth[j]);
          }
        }
      }
      model.minimize(x.trace());
    }
  };

  /** Whether every constraint belongs to the manifold. */
  final boolean isOnManifold;

  Relaxation(boolean isOnManifold) {
    this.isOnManifold = isOnManifold;
  }

  abstract void pose(Model model, int order, Random random);

  Problem of(int order, long seed) {
    Model model = new Model();
    pose(model, order, new Random(seed));
    return model.build();
  }

  static double[] ones(int order) {
    double[] ones = new double[order];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** The mean degree is six. */
  static List<int[]> edges(int order, Random random) {
    List<int[]> edges = new ArrayList<>();
    for (int i = 0; i < order; i++) {
      for (int j = i + 1; j < order; j++) {
        if (random.nextInt(order) < 6) {
          edges.add(new int[] {i, j});
        }
      }
    }
    return edges;
  }

  static Expression onEdges(
      int order, Random random, BiFunction<Integer, Integer, Expression> term) {
    return Expression.sum(
        edges(order, random).stream()
            .map(edge -> term.apply(edge[0], edge[1]).times(random.nextGaussian()))
            .toList());
  }
}
