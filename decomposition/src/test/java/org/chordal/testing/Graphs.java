package org.chordal.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.chordal.ordering.Ordering;
import org.chordal.pattern.SparsityPattern;
import org.chordal.tree.CliqueTree;
import org.chordal.tree.SymbolicCholesky;

/** Generated patterns. */
public final class Graphs {
  private Graphs() {}

  /** A graph of up to {@code maxOrder} vertices and any density. */
  public static SparsityPattern random(long seed, int maxOrder) {
    SplittableRandom random = new SplittableRandom(seed);
    int order = 1 + random.nextInt(maxOrder);
    return random(random, order, Math.pow(random.nextDouble(), 2.5));
  }

  public static SparsityPattern random(SplittableRandom random, int order, double density) {
    SparsityPattern.Builder builder = SparsityPattern.builder(order);
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < i; j++) {
        if (random.nextDouble() < density) {
          builder.add(i, j);
        }
      }
    }
    return builder.build();
  }

  public static CliqueTree randomTree(long seed, int maxOrder) {
    SparsityPattern pattern = random(seed, maxOrder);
    return SymbolicCholesky.of(pattern, Ordering.amd().order(pattern)).cliqueTree();
  }

  public static int[] shuffled(long seed, int order) {
    List<Integer> vertices = new ArrayList<>(IntStream.range(0, order).boxed().toList());
    Collections.shuffle(vertices, new Random(seed));
    return vertices.stream().mapToInt(Integer::intValue).toArray();
  }

  public static SparsityPattern band(int order, int width) {
    SparsityPattern.Builder builder = SparsityPattern.builder(order);
    for (int i = 0; i < order; i++) {
      for (int j = Math.max(0, i - width); j < i; j++) {
        builder.add(i, j);
      }
    }
    return builder.build();
  }

  /** The first {@code hubs} vertices are adjacent to all. */
  public static SparsityPattern arrow(int order, int hubs) {
    SparsityPattern.Builder builder = SparsityPattern.builder(order);
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < hubs; j++) {
        builder.add(i, j);
      }
    }
    return builder.build();
  }

  public static SparsityPattern lattice(int rows, int columns) {
    SparsityPattern.Builder builder = SparsityPattern.builder(rows * columns);
    for (int v = 0; v < rows * columns; v++) {
      builder.add(v, v % columns > 0 ? v - 1 : v).add(v, v >= columns ? v - columns : v);
    }
    return builder.build();
  }
}
