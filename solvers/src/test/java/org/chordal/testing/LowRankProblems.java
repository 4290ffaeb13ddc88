package org.chordal.testing;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;

/** Generated problems that are sparse but for a few dense terms. */
public final class LowRankProblems {
  private LowRankProblems() {}

  /**
   * A forest with a hub, lone vertices and a few cycles, so that the sums meet every kind of join.
   */
  public static int[][] graph(int order, Random random) {
    return IntStream.range(1, order)
        .filter(v -> random.nextInt(8) > 0)
        .boxed()
        .flatMap(
            v ->
                Stream.of(
                        new int[] {
                          random.nextInt(6) == 0 ? 0 : Math.max(0, v - 1 - random.nextInt(3)), v
                        },
                        new int[] {Math.max(0, v - 2), v})
                    .limit(random.nextInt(3) == 0 ? 2 : 1))
        .toArray(int[][]::new);
  }

  /** Some cover only a range of rows, and some depend on the earlier ones in part or in whole. */
  public static double[][] vectors(int order, Random random) {
    double[][] vectors = new double[1 + random.nextInt(4)][order];
    for (int v = 0; v < vectors.length; v++) {
      int from = random.nextBoolean() ? 0 : random.nextInt(order / 2);
      int to = random.nextBoolean() ? order : from + order / 2;
      int copied = v > 0 && random.nextInt(3) == 0 ? random.nextInt(2 * order) : 0;
      for (int i = from; i < to; i++) {
        vectors[v][i] = i < copied ? 2 * vectors[v - 1][i] : random.nextGaussian();
      }
    }
    return vectors;
  }

  /**
   * A block with an index for each diagonal entry, and two more whose matrices have low-rank terms,
   * as has the constant.
   */
  public static Block block(int order, Random random) {
    double[][] vectors = vectors(order, random);
    Block.Builder sparse = Block.builder(Cone.psd(order));
    IntStream.range(0, order).forEach(v -> sparse.add(v, v, 1));
    for (int[] edge : graph(order, random)) {
      sparse.add(
          random.nextInt(4) > 0 ? Block.CONSTANT : order + random.nextInt(2),
          edge[0],
          edge[1],
          random.nextGaussian());
    }
    Block.Builder weights = Block.builder(Cone.psd(vectors.length));
    for (int index : new int[] {Block.CONSTANT, order, order + 1}) {
      for (int v = 0; v < vectors.length; v++) {
        weights.add(index, v, random.nextInt(4) > 0 ? v : 0, random.nextGaussian() / order);
      }
    }
    return sparse.build().plusLowRank(weights.build(), vectors);
  }

  /**
   * A problem whose dual holds the identity, so that it has an optimum. Odd seeds give that dual.
   */
  public static Problem solvable(int order, int seed) {
    Block block = block(order, new Random(seed));
    Block listed = block.toBuilder().build();
    double[] traces = new double[order + 2];
    IntStream.range(0, listed.termCount())
        .filter(t -> listed.index(t) >= 0 && listed.row(t) == listed.column(t))
        .forEach(t -> traces[listed.index(t)] += listed.value(t));
    return pose(block, traces, seed % 2 == 1);
  }

  /** Minimises c'x with the block PSD, or else over the Y that has the inner products c with it. */
  public static Problem pose(Block block, double[] c, boolean asVariable) {
    if (!asVariable) {
      return Problem.builder(c).constraint(block).build();
    }
    Block.Builder rows = Block.builder(Cone.zero(c.length));
    IntStream.range(0, c.length).forEach(row -> rows.add(Block.CONSTANT, row, -c[row]));
    return Problem.builder().constraint(rows.build()).matrixVariable(block).build();
  }

  /** Y has a unit diagonal and the least cost on a cycle, and the sum of its entries is given. */
  public static Problem cycle(int order, double sum, boolean asVariable) {
    Block.Builder sparse = Block.builder(Cone.psd(order));
    IntStream.range(0, order)
        .forEach(v -> sparse.add(v, v, 1).add(Block.CONSTANT, v, (v + 1) % order, -0.5));
    double[] c = ones(order + 1);
    c[order] = sum;
    return pose(
        sparse
            .build()
            .plusLowRank(Block.builder(Cone.psd(1)).add(order, 0, 1).build(), ones(order)),
        c,
        asVariable);
  }

  public static double[] ones(int length) {
    return DoubleStream.generate(() -> 1).limit(length).toArray();
  }

  /** The same problem as a file would give it. */
  public static Problem listed(Problem problem) {
    Problem.Builder builder = problem.restart(problem.costs());
    problem.constraints().forEach(block -> builder.constraint(block.toBuilder().build()));
    problem.matrixVariables().forEach(block -> builder.matrixVariable(block.toBuilder().build()));
    return builder.build();
  }
}
