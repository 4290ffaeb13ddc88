package org.chordal.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.matrix.Dense;
import org.chordal.testing.Graphs;
import org.chordal.tree.CliqueTree;
import org.chordal.tree.SymbolicCholesky;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;

class MaxDetCompletionTest {
  private static DMatrixRMaj gram(long seed, int order, int rank) {
    DMatrixRMaj factor = RandomMatrices_DDRM.rectangle(order, rank, -1, 1, new Random(seed));
    return CommonOps_DDRM.multTransB(factor, factor, null);
  }

  @Property(seed = "7")
  void theInverseIsZeroOffThePattern(@ForAll long seed) {
    CliqueTree tree = Graphs.randomTree(seed, 25);
    int n = tree.order();
    DMatrixRMaj given = gram(seed, n, 2 * n + 2);
    MaxDetCompletion completion = MaxDetCompletion.of(ChordalMatrix.of(tree, given));
    DMatrixRMaj dense = completion.toDense();
    DMatrixRMaj inverse = dense.copy();
    CommonOps_DDRM.invert(inverse);
    assertThat(completion.shift()).isZero();
    DMatrixRMaj vector = RandomMatrices_DDRM.rectangle(n, 1, new Random(seed));
    assertThat(completion.multiply(vector.data))
        .containsExactly(CommonOps_DDRM.mult(dense, vector, null).data, within(1e-9));
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        assertThat(tree.cliqueOf(i, j) >= 0 ? dense.get(i, j) - given.get(i, j) : inverse.get(i, j))
            .isCloseTo(0, within(1e-10));
        assertThat(completion.get(i, j)).isCloseTo(dense.get(i, j), within(1e-10));
      }
    }
  }

  @Property(seed = "8")
  void singularAndNoisyBlocksStaySemidefiniteUpToTheReportedShift(@ForAll long seed) {
    CliqueTree tree = Graphs.randomTree(seed, 60);
    int n = tree.order();
    double noise = seed % 2 == 0 ? 0 : 1e-8;
    DMatrixRMaj given = gram(seed, n, 1 + Math.floorMod(seed, 3));
    CommonOps_DDRM.addEquals(
        given, RandomMatrices_DDRM.symmetric(n, -noise, noise, new Random(seed)));
    MaxDetCompletion completion = MaxDetCompletion.of(ChordalMatrix.of(tree, given));
    assertThat(completion.shift()).isLessThan(1e-9 + n * noise);
    assertThat(Dense.indefiniteness(completion.toDense()))
        .isLessThanOrEqualTo(completion.shift() + 1e-12);
  }

  @Test
  void aRankOneBandHasOnlyOneCompletion() {
    DMatrixRMaj signs = new DMatrixRMaj(300, 1);
    Arrays.setAll(signs.data, i -> i % 3 == 0 ? -1 : 1);
    DMatrixRMaj whole = CommonOps_DDRM.multTransB(signs, signs, null);
    CliqueTree tree =
        SymbolicCholesky.of(Graphs.band(300, 3), IntArrays.identity(300)).cliqueTree();
    assertThat(MaxDetCompletion.of(ChordalMatrix.of(tree, whole)).toDense().data)
        .containsExactly(whole.data, within(1e-7));
  }

  /** The separator is in a unit so small that the others' errors exceed its entries. */
  @Test
  void theErrorsOfLargeRowsDoNotSwampASmallOne() {
    int n = 5;
    IntToDoubleFunction unit = i -> i == 2 ? 1e-3 : 1e3;
    ChordalMatrix given =
        ChordalMatrix.of(
            CliqueTree.of(n, new int[][] {{0, 1, 2}, {2, 3, 4}}, new int[] {1, -1}),
            (i, j) -> unit.applyAsDouble(i) * unit.applyAsDouble(j) * (i == j ? 1 : 1 + 1e-6));

    DMatrixRMaj completed = MaxDetCompletion.of(given).toDense();

    assertThat(Dense.scaled(completed, i -> 1 / unit.applyAsDouble(i)).data)
        .containsExactly(DoubleStream.generate(() -> 1).limit(n * n).toArray(), within(1e-4));
  }

  @Test
  void theZeroMatrixCompletesToItself() {
    CliqueTree tree = SymbolicCholesky.of(Graphs.band(5, 2), IntArrays.identity(5)).cliqueTree();
    assertThat(MaxDetCompletion.of(ChordalMatrix.of(tree, new DMatrixRMaj(5, 5))).toDense().data)
        .containsOnly(0);
  }

  @Test
  void anIndefiniteBlockIsNamed() {
    CliqueTree tree = CliqueTree.of(3, new int[][] {{0, 1}, {1, 2}}, new int[] {1, -1});
    ChordalMatrix given =
        ChordalMatrix.of(tree, new DMatrixRMaj(new double[][] {{1, 0.5, 0}, {0, 1, 2}, {0, 0, 1}}));
    assertThatThrownBy(() -> MaxDetCompletion.of(given))
        .isInstanceOf(NoCompletionException.class)
        .hasMessage(
            "no completion exists: the block of clique 1 {1, 2} has the eigenvalue -1.00; if that is a solver's error, give a tolerance above 1.00e+00");
  }

  @Test
  void theToleranceInTheMessageAcceptsEveryClique() {
    CliqueTree path = CliqueTree.of(Graphs.band(4, 1));
    double[] errors = {2e-4, 6e-4, 4e-4};
    ChordalMatrix given = ChordalMatrix.of(path, (i, j) -> 10 * (i == j ? 1 : 1 + errors[i]));

    assertThatThrownBy(() -> MaxDetCompletion.of(given))
        .hasMessageContaining("{1, 2}")
        .hasMessageEndingWith("above 6.00e-04");
    assertThatThrownBy(() -> MinRankCompletion.of(given))
        .hasMessageContaining("{1, 2}")
        .hasMessageEndingWith("above 6.00e-04");
    assertThat(MaxDetCompletion.of(given, 6.01e-4).get(0, 3)).isBetween(9.9, 10.1);
    assertThat(MinRankCompletion.of(given, 6.01e-4).rank()).isEqualTo(1);
  }
}
