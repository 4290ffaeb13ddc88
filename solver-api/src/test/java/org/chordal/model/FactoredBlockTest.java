package org.chordal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordal.completion.ChordalMatrix;
import org.chordal.decomposition.Decomposer;
import org.chordal.merge.MergeStrategy;
import org.chordal.pattern.SparsityPattern;
import org.chordal.tree.CliqueTree;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FactoredBlockTest {
  private static final int ORDER = 240;

  /** A sum of outer products on random ranges of rows, with a sparse matrix on top. */
  private static DMatrixRMaj matrix(double[][] vectors, Random random) {
    DMatrixRMaj matrix = new DMatrixRMaj(ORDER, ORDER);
    for (double[] vector : vectors) {
      CommonOps_DDRM.multAddTransB(
          (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.5, 2),
          new DMatrixRMaj(vector),
          new DMatrixRMaj(vector),
          matrix);
    }
    for (int i = 0; i < ORDER; i++) {
      matrix.add(i, i, 4);
      matrix.add(i, random.nextInt(i, ORDER), -1);
      matrix.add(random.nextInt(i + 1), i, -1);
    }
    return matrix;
  }

  private static double[][] vectors(int rank, Random random) {
    double[][] vectors = new double[rank][ORDER];
    for (double[] vector : vectors) {
      int from = random.nextBoolean() ? 0 : random.nextInt(ORDER / 2);
      int to = from == 0 ? ORDER : from + ORDER / 2;
      IntStream.range(from, to).forEach(i -> vector[i] = random.nextGaussian());
    }
    return vectors;
  }

  private static Block block(DoubleUnaryOperator written, DMatrixRMaj... matrices) {
    Block.Builder block = Block.builder(Cone.psd(ORDER));
    for (int index = 0; index < matrices.length; index++) {
      for (int i = 0; i < ORDER; i++) {
        for (int j = i; j < ORDER; j++) {
          block.add(index, i, j, written.applyAsDouble(matrices[index].get(i, j)));
        }
      }
    }
    return block.build();
  }

  private static double deviation(Block first, Block second) {
    Block.Builder difference = first.toBuilder();
    IntStream.range(0, second.termCount())
        .forEach(
            t ->
                difference.add(second.index(t), second.row(t), second.column(t), -second.value(t)));
    Block left = difference.build();
    return IntStream.range(0, left.termCount())
        .mapToDouble(t -> Math.abs(left.value(t)))
        .max()
        .orElse(0);
  }

  @ParameterizedTest
  @CsvSource({"%.17g, 1e-10", "%.9g, 1e-6", "%.6g, 1e-3", "%.6f, 1e-4"})
  void sharedTermsAreFoundToTheDigitsThatTheyHave(String format, double allowed) {
    MathContext digits = new MathContext(Integer.parseInt(format.replaceAll("\\D", "")));
    DoubleUnaryOperator written =
        value ->
            (format.endsWith("g")
                    ? new BigDecimal(value, digits)
                    : new BigDecimal(value).setScale(digits.getPrecision(), RoundingMode.HALF_EVEN))
                .doubleValue();
    for (int seed = 0; seed < 16; seed++) {
      Random random = new Random(seed);
      double[][] vectors = vectors(1 + seed % 4, random);
      Block block = block(written, matrix(vectors, random), matrix(vectors, random));
      Block factored = block.factored();
      assertThat(factored.lowRank()).as("seed %d", seed).isPresent();
      LowRankForm form = factored.lowRank().orElseThrow();
      assertThat(form.vectors().length).as("seed %d", seed).isEqualTo(vectors.length);
      assertThat(form.sparse().termCount()).as("seed %d", seed).isLessThan(7 * ORDER);
      assertThat(deviation(block, factored)).isLessThan(allowed);
    }
  }

  @Test
  void termsOnRowsOfTheirOwnStayThere() {
    Random random = new Random(1);
    double[][] vectors = new double[3][ORDER];
    IntStream.range(0, ORDER - 6).forEach(i -> vectors[i % 3][i] = 1);
    Block block = block(value -> value, matrix(vectors, random));
    LowRankForm form = block.factored().lowRank().orElseThrow();
    assertThat(
            Arrays.stream(form.vectors())
                .map(vector -> Arrays.stream(vector).filter(entry -> entry != 0).count()))
        .containsExactly(78L, 78L, 78L);
    assertThat(deviation(block, block.factored())).isLessThan(1e-12);
  }

  @Test
  void otherMatricesAreLeftAlone() {
    Random random = new Random(1);
    DMatrixRMaj lowRank = matrix(vectors(1, random), random);
    DMatrixRMaj full = RandomMatrices_DDRM.symmetric(ORDER, -1, 1, random);
    DMatrixRMaj nearly = matrix(new double[][] {random.doubles(ORDER).toArray()}, random);
    CommonOps_DDRM.addEquals(nearly, 1e-9, full);
    for (Block block :
        List.of(
            block(value -> value, full),
            block(value -> value, lowRank, full),
            block(value -> value, nearly),
            block(value -> value, matrix(new double[0][], random)),
            block(value -> value, matrix(vectors(20, random), random)))) {
      assertThat(block.factored()).isSameAs(block);
    }
  }

  @Test
  void definitenessIsThatOfTheDenseMatrix() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      int n = 2 + seed / 2;
      SparsityPattern.Builder edges = SparsityPattern.builder(n);
      IntStream.range(0, n).forEach(unused -> edges.add(random.nextInt(n), random.nextInt(n)));
      CliqueTree tree =
          Decomposer.defaults().withMerge(MergeStrategy.none()).decompose(edges.build()).tree();
      ChordalMatrix sparse =
          ChordalMatrix.of(tree, (row, column) -> row == column ? 3 : random.nextGaussian());
      double[][] vectors =
          Stream.generate(() -> random.doubles(n).map(entry -> entry < 0.3 ? 0 : entry).toArray())
              .limit(1 + seed % 3)
              .toArray(double[][]::new);
      SymmetricMatrix sum =
          SymmetricMatrix.sparsePlusLowRank(
              sparse, RandomMatrices_DDRM.symmetric(vectors.length, -1, 2, random), vectors);
      double truth = SymmetricMatrix.dense(sum.toDense()).indefiniteness();
      assertThat(sum.indefiniteness()).isBetween(truth * (1 - 1e-9), truth * 1.06);
    }
  }
}
