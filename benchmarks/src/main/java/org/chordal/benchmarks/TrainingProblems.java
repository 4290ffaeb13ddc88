package org.chordal.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.chordal.form.Reformulation;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.pattern.SparsityPattern;

/** Generated problems that span the ways in which sizes, overlaps and constraints combine. */
final class TrainingProblems {
  private TrainingProblems() {}

  static Map<String, Problem> all() {
    Map<String, Problem> problems = new LinkedHashMap<>();
    problems.put("cut on a strip", Inputs.maxCut(Inputs.lattice(6, 150)));
    problems.put("cut on a wide strip", Inputs.maxCut(Inputs.lattice(14, 80)));
    problems.put("cut on a square", Inputs.maxCut(Inputs.lattice(26, 26)));
    problems.put("cut on a small square", Inputs.maxCut(Inputs.lattice(16, 16)));
    problems.put("cut on a band", Inputs.maxCut(Inputs.band(600, 4)));
    problems.put("cut on a random graph", Inputs.maxCut(randomGraph(600, 700)));
    problems.put("edge variables on a strip", eigenvalueBound(Inputs.lattice(10, 50), 940, 1));
    problems.put("local variables on a square", eigenvalueBound(Inputs.lattice(20, 20), 150, 12));
    problems.put("few dense variables on a band", eigenvalueBound(Inputs.band(350, 5), 12, 2000));
    problems.put("many dense variables on a band", eigenvalueBound(Inputs.band(250, 12), 80, 500));
    problems.put("dense variables on a strip", eigenvalueBound(Inputs.lattice(8, 60), 40, 100));
    return problems;
  }

  /** With those that only a sparse Newton system can take, and with matrix variables. */
  static Map<String, Problem> withLongOnes() {
    Map<String, Problem> problems = all();
    problems.put("cut on a long band", Inputs.maxCut(Inputs.band(15_000, 3)));
    problems.put("cut on a long strip", Inputs.maxCut(Inputs.lattice(5, 2000)));
    problems.put("cut on a long wide strip", Inputs.maxCut(Inputs.lattice(16, 200)));
    problems.put("cut on a large square", Inputs.maxCut(Inputs.lattice(45, 45)));
    problems.put("cut on a forest with cycles", Inputs.maxCut(randomGraph(5000, 3200)));
    problems.put("cut on an expander", Inputs.maxCut(randomGraph(700, 3000)));
    problems.put("a dense block", eigenvalueBound(Inputs.band(300, 299), 200, 3));
    problems.put(
        "a variable on a strip",
        Reformulation.asDual(Inputs.maxCut(Inputs.lattice(3, 400))).problem());
    problems.put("flows on a ladder", flows(Inputs.lattice(2, 40)));
    problems.put("flows on a long strip", flows(Inputs.lattice(3, 200)));
    return problems;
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
