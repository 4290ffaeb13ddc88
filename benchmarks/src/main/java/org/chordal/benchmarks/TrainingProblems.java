package org.chordal.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.pattern.SparsityPattern;

/** Generated problems that span the ways in which sizes, overlaps and constraints combine. */
final class TrainingProblems {
  private TrainingProblems() {}

  /** The problems of a family come from one generator. */
  record Sample(String family, Problem problem) {}

  /** Those that every solver can take. */
  static List<Sample> small() {
    List<Sample> samples = new ArrayList<>();
    Stream.of(
            Inputs.lattice(6, 150),
            Inputs.lattice(14, 80),
            Inputs.lattice(26, 26),
            Inputs.lattice(16, 16),
            Inputs.band(600, 4),
            randomGraph(600, 700))
        .forEach(graph -> samples.add(new Sample("max-cut", Inputs.maxCut(graph))));
    Stream.of(
            eigenvalueBound(Inputs.lattice(10, 50), 940, 1),
            eigenvalueBound(Inputs.lattice(20, 20), 150, 12),
            eigenvalueBound(Inputs.band(350, 5), 12, 2000),
            eigenvalueBound(Inputs.band(250, 12), 80, 500),
            eigenvalueBound(Inputs.lattice(8, 60), 40, 100))
        .forEach(problem -> samples.add(new Sample("eigenvalue", problem)));
    return samples;
  }

  /** With those that only a sparse Newton system can take, and with those of other fields. */
  static List<Sample> all() {
    List<Sample> samples = small();
    Stream.of(
            Inputs.band(15_000, 3),
            Inputs.lattice(16, 200),
            Inputs.lattice(45, 45),
            randomGraph(5000, 3200),
            randomGraph(700, 3000))
        .forEach(graph -> samples.add(new Sample("max-cut", Inputs.maxCut(graph))));
    samples.add(new Sample("eigenvalue", eigenvalueBound(Inputs.band(300, 299), 200, 3)));
    for (int scale : new int[] {1, 4}) {
      samples.add(new Sample("flow", flows(Inputs.lattice(3, 50 * scale))));
      Stream.of(
              Map.entry("lyapunov", Models.lyapunov(200 * scale)),
              Map.entry("covariance", Models.inverseCovariance(100 * scale)),
              Map.entry("design", Models.design(16_000 / scale, 3 * scale)),
              Map.entry("lipschitz", Models.lipschitz(100 / scale, 5 * scale)),
              Map.entry("localisation", Models.localisation(Inputs.lattice(2 + scale, 100))))
          .forEach(model -> samples.add(new Sample(model.getKey(), model.getValue().build())));
    }
    return samples;
  }

  private static SparsityPattern randomGraph(int order, int edges) {
    SplittableRandom random = new SplittableRandom(2);
    return SparsityPattern.of(
        order, random.ints(edges, 0, order).toArray(), random.ints(edges, 0, order).toArray());
  }

  /**
   * Minimises the largest eigenvalue of a matrix that is affine in variables with traceless terms.
   */
  private static Problem eigenvalueBound(SparsityPattern graph, int variables, int termsEach) {
    SplittableRandom random = new SplittableRandom(3);
    Block.Builder block = Block.builder(Cone.psd(graph.order()));
    List<int[]> edges = new ArrayList<>();
    for (int vertex = 0; vertex < graph.order(); vertex++) {
      block.add(variables, vertex, 1).add(Block.CONSTANT, vertex, random.nextGaussian());
      for (int other : graph.neighbors(vertex)) {
        if (other > vertex) {
          edges.add(new int[] {vertex, other});
          block.add(Block.CONSTANT, vertex, other, random.nextGaussian());
        }
      }
    }

    for (int variable = 0; variable < variables; variable++) {
      int first = (int) ((long) variable * edges.size() / variables);
      for (int k = 0; k < termsEach; k++) {
        int[] edge =
            edges.get(termsEach < 50 ? (first + k) % edges.size() : random.nextInt(edges.size()));
        block.add(variable, edge[0], edge[1], random.nextGaussian());
      }
    }
    double[] costs = new double[variables + 1];
    costs[variables] = 1;
    return Problem.builder(costs).constraint(block.build()).build();
  }

  /**
   * The cheapest supply to a network, with a Hermitian variable, bounds and a cone on each edge.
   */
  private static Problem flows(SparsityPattern graph) {
    SplittableRandom random = new SplittableRandom(4);
    int n = graph.order();
    Block.Builder balances = Block.builder(Cone.zero(n));
    Block.Builder bounds = Block.builder(Cone.nonnegative(3 * n));
    Block.Builder voltages = Block.builder(Cone.hermitian(n));
    List<Block> limits = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      balances.add(i, i, 1).add(Block.CONSTANT, i, -random.nextDouble());
      bounds
          .add(i, 3 * i, 1)
          .add(Block.CONSTANT, 3 * i + 1, -0.9)
          .add(Block.CONSTANT, 3 * i + 2, 1.1);
      voltages.addComplex(n + 3 * i + 1, i, i, 1, 0).addComplex(n + 3 * i + 2, i, i, -1, 0);
      for (int j : graph.neighbors(i)) {
        int cone = 4 * n + 3 * limits.size();
        voltages.addComplex(i, i, i, -1, 0).addComplex(i, i, j, 0.5, 2);
        voltages.addComplex(cone + 1, i, i, 1, 0).addComplex(cone + 1, i, j, -0.5, -2);
        voltages.addComplex(cone + 2, i, i, 4, 0).addComplex(cone + 2, i, j, -2, 0.5);
        limits.add(Block.builder(Cone.secondOrder(3)).add(Block.CONSTANT, 0, 1).build());
      }
    }
    Problem.Builder problem = Problem.builder(random.doubles(n, 1, 2).toArray());
    problem.constraint(balances.build()).constraint(bounds.build());
    limits.forEach(problem::constraint);
    return problem.matrixVariable(voltages.build()).build();
  }
}
