package org.chordal.interior.internal.cone;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordal.barrier.internal.Panels;
import org.chordal.dense.Kernels;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.SymmetricMatrix;
import org.chordal.tree.CliqueTree;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Named;

/**
 * A cone of the solver beside its textbook barrier. Each free entry of the cone is one variable.
 *
 * @param barrier is not finite outside the cone
 * @param dualBarrier the same for the dual cone
 * @param inside the first diagonal entries of a point well inside, whose others repeat the last
 * @param precision the relative error that the cone's steps and second-order term may have
 */
record TestedCone(
    ConeBlock block,
    ToDoubleFunction<SymmetricMatrix> barrier,
    ToDoubleFunction<SymmetricMatrix> dualBarrier,
    double[] inside,
    double precision) {
  /** The slots of an earlier cone. */
  private static final int OFFSET = 3;

  private static final double EXACT = 1e-4;
  private static final double BISECTED = 2e-3;
  private static final double[] SHARES = {0.2, 0.5, 0.3};
  private static final int[][] CLIQUES = {{0, 1, 3}, {2, 3}, {1, 3, 4, 5}};

  static Stream<Named<TestedCone>> all() {
    Stream<Named<TestedCone>> vectors =
        Stream.of(
                nonnegative(),
                secondOrder(Cone.secondOrder(4), 1),
                secondOrder(Cone.secondOrder(60), 10),
                secondOrder(Cone.rotatedSecondOrder(4), 1),
                secondOrder(Cone.rotatedSecondOrder(20), 3),
                curved(
                    Cone.exponential(),
                    TestedCone::exponential,
                    TestedCone::dualExponential,
                    3,
                    1,
                    -1),
                curved(
                    Cone.dualExponential(),
                    TestedCone::dualExponential,
                    TestedCone::exponential,
                    3,
                    1,
                    -1),
                curved(Cone.power(5, 2, 5, 3), s -> power(s, 0), s -> power(s, 1), 1, 2, 3, 0.5),
                curved(
                    Cone.dualPower(5, 2, 5, 3), s -> power(s, 1), s -> power(s, 0), 1, 2, 3, 0.5))
            .map(cone -> Named.of(cone.block.data.cone().toString(), cone));
    return Stream.concat(
        vectors, Stream.of(Cone.psd(6), Cone.hermitian(6)).flatMap(TestedCone::matrices));
  }

  private static TestedCone nonnegative() {
    ToDoubleFunction<SymmetricMatrix> barrier =
        s -> -Arrays.stream(s.diagonal()).map(Math::log).sum();
    return new TestedCone(
        new NonnegativeBlock(vector(Cone.nonnegative(4)), OFFSET),
        barrier,
        barrier,
        new double[] {1, 3},
        EXACT);
  }

  /** A long cone's barrier is a multiple of the textbook one. */
  private static TestedCone secondOrder(Cone cone, int weight) {
    boolean isRotated = cone.kind() == Cone.Kind.ROTATED_SECOND_ORDER;
    ToDoubleFunction<SymmetricMatrix> barrier =
        value -> {
          double[] s = value.diagonal();
          double head = isRotated ? 2 * s[0] * s[1] : s[0] * s[0] - s[1] * s[1];
          return s[0] > 0 ? -weight * Math.log(head - squares(s, 2)) / 2 : Double.NaN;
        };
    return new TestedCone(
        new SecondOrderBlock(vector(cone), OFFSET),
        barrier,
        barrier,
        new double[] {4, 1, 0.2},
        EXACT);
  }

  private static TestedCone curved(
      Cone cone,
      ToDoubleFunction<double[]> barrier,
      ToDoubleFunction<double[]> dual,
      double... inside) {
    return new TestedCone(
        new BarrierBlock(vector(cone), OFFSET),
        s -> barrier.applyAsDouble(s.diagonal()),
        y -> dual.applyAsDouble(y.diagonal()),
        inside,
        BISECTED);
  }

  private static double exponential(double[] s) {
    return -Math.log(s[1] * Math.log(s[0] / s[1]) - s[2]) - Math.log(s[0]) - Math.log(s[1]);
  }

  private static double dualExponential(double[] y) {
    return -Math.log(y[1] - y[2] - y[2] * Math.log(-y[0] / y[2]))
        - Math.log(y[0])
        - Math.log(-y[2]);
  }

  /** The dual cone divides each of the first entries by its share. */
  private static double power(double[] s, int divisions) {
    double product = 1;
    double logs = 0;
    for (int i = 0; i < SHARES.length; i++) {
      product *= Math.pow(s[i] / Math.pow(SHARES[i], divisions), 2 * SHARES[i]);
      logs += (1 - SHARES[i]) * Math.log(s[i]);
    }
    return -Math.log(product - squares(s, SHARES.length)) - logs;
  }

  private static double squares(double[] s, int from) {
    return Arrays.stream(s, from, s.length).map(entry -> entry * entry).sum();
  }

  private static Stream<Named<TestedCone>> matrices(Cone cone) {
    int[] all = IntStream.range(0, cone.order()).toArray();
    Block full = matrix(cone, all);
    Kernels kernels = Kernels.java();
    ConeBlock accurate = new SmallPsdBlock(full, OFFSET, kernels);
    accurate.favourAccuracy();
    Panels panels = new Panels(CliqueTree.of(cone.size(), rowsOf(cone, CLIQUES)));
    return Stream.of(
        psd("small", new SmallPsdBlock(full, OFFSET, kernels), BISECTED, all),
        psd("accurate", accurate, BISECTED, all),
        psd("large", new LargePsdBlock(full, OFFSET, kernels), BISECTED, all),
        psd(
            "sparse",
            new SparsePsdBlock(matrix(cone, CLIQUES), OFFSET, panels, kernels),
            2e-2,
            CLIQUES));
  }

  /** A partial matrix has a definite completion if all its cliques are definite. */
  private static Named<TestedCone> psd(
      String name, ConeBlock block, double precision, int[]... cliques) {
    Cone cone = block.data.cone();
    int[] all = IntStream.range(0, cone.size()).toArray();
    return Named.of(
        name + " " + cone,
        new TestedCone(
            block,
            s -> -logDeterminant(s, all),
            y ->
                -Stream.of(rowsOf(cone, cliques))
                    .mapToDouble(rows -> logDeterminant(y, rows))
                    .sum(),
            new double[] {1, 3, 2},
            precision));
  }

  private static int[][] rowsOf(Cone cone, int[][] cliques) {
    int parts = cone.size() / cone.order();
    return Stream.of(cliques)
        .map(
            own ->
                IntStream.of(own)
                    .flatMap(v -> IntStream.range(parts * v, parts * (v + 1)))
                    .toArray())
        .toArray(int[][]::new);
  }

  private static double logDeterminant(SymmetricMatrix matrix, int[] rows) {
    double[][] a = new double[rows.length][];
    Arrays.setAll(
        a, i -> IntStream.of(rows).mapToDouble(column -> matrix.get(rows[i], column)).toArray());
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += Math.log(a[k][k]);
      for (int i = k + 1; i < a.length; i++) {
        for (int j = k + 1; j < a.length; j++) {
          a[i][j] -= a[i][k] * a[k][j] / a[k][k];
        }
      }
    }
    return sum;
  }

  private static Block vector(Cone cone) {
    Block.Builder block = Block.builder(cone);
    IntStream.range(0, cone.size()).forEach(i -> block.add(i, i, 1));
    return block.build();
  }

  /** The diagonal takes the first variables. */
  private static Block matrix(Cone cone, int[]... cliques) {
    Block.Builder block = Block.builder(cone);
    int next = cone.order();
    for (int j = 0; j < cone.order(); j++) {
      block.addComplex(j, j, j, 1, 0);
      for (int i = 0; i < j; i++) {
        if (shareAClique(cliques, i, j)) {
          block.addComplex(next++, i, j, 1, 0);
          if (cone.isHermitian()) {
            block.addComplex(next++, i, j, 0, 1);
          }
        }
      }
    }
    return block.build();
  }

  private static boolean shareAClique(int[][] cliques, int i, int j) {
    return Stream.of(cliques)
        .anyMatch(own -> Arrays.binarySearch(own, i) >= 0 && Arrays.binarySearch(own, j) >= 0);
  }

  int variableCount() {
    Cone cone = block.data.cone();
    return cone.isPsd() ? block.data.index(block.data.termCount() - 1) + 1 : cone.size();
  }

  double[] randomDirection(Random random) {
    return random.doubles(variableCount(), -0.15, 0.15).toArray();
  }

  double[] randomPoint(Random random) {
    double[] x = randomDirection(random);
    for (int i = 0; i < block.data.cone().order(); i++) {
      x[i] += inside[Math.min(i, inside.length - 1)];
    }
    return x;
  }

  double barrierAt(double[] x) {
    Block data = block.data;
    if (!data.cone().isPsd()) {
      return barrier.applyAsDouble(SymmetricMatrix.diagonal(x));
    }
    DMatrixRMaj s = new DMatrixRMaj(data.size(), data.size());
    for (int t = 0; t < data.termCount(); t++) {
      s.add(data.row(t), data.column(t), data.value(t) * x[data.index(t)]);
    }
    return barrier.applyAsDouble(SymmetricMatrix.dense(s));
  }

  double[] noSlots() {
    return new double[OFFSET + block.slots];
  }

  /** The slots of the slack that these variables give. */
  double[] slots(double[] x) {
    double[] slots = noSlots();
    new AffineMap(List.of(block)).addAffine(x, 0, slots);
    return slots;
  }

  /** The derivatives by the variables of the product of their slack with these slots. */
  double[] adjoint(double[] slots) {
    double[] gradient = new double[variableCount()];
    new AffineMap(List.of(block)).addAdjoint(1, slots, gradient);
    return gradient;
  }
}
