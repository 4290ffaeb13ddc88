package org.chordal.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chordal.internal.matrix.Dense;
import org.chordal.testing.Graphs;
import org.chordal.tree.CliqueTree;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;

class LowRankTest {
  private static double squaredDistance(DMatrixRMaj points, int i, int j) {
    return IntStream.range(0, points.numCols)
        .mapToDouble(k -> Math.pow(points.get(i, k) - points.get(j, k), 2))
        .sum();
  }

  @Property(seed = "44")
  void theRankIsTheLargestAmongTheBlocks(@ForAll long seed) {
    CliqueTree tree = Graphs.randomTree(seed, 30);
    DMatrixRMaj factor =
        RandomMatrices_DDRM.rectangle(
            tree.order(), 1 + Math.floorMod(seed, 5), -1, 1, new Random(seed));
    ChordalMatrix given = ChordalMatrix.of(tree, CommonOps_DDRM.multTransB(factor, factor, null));
    MinRankCompletion completion = MinRankCompletion.of(given, 1e-12);
    assertThat(completion.rank()).isEqualTo(Math.min(factor.numCols, tree.largestClique()));
    DMatrixRMaj dense = completion.toDense();
    given.forEachEntry(
        (row, column, value) -> assertThat(dense.get(row, column)).isCloseTo(value, within(1e-7)));
  }

  @Property(seed = "45")
  void thePointsKeepTheGivenDistances(@ForAll long seed) {
    CliqueTree tree = Graphs.randomTree(seed, 30);
    DMatrixRMaj truth =
        RandomMatrices_DDRM.rectangle(tree.order(), 1 + Math.floorMod(seed, 3), new Random(seed));
    ChordalMatrix given = ChordalMatrix.of(tree, (i, j) -> squaredDistance(truth, i, j));
    DMatrixRMaj points = DistanceCompletion.points(given, 1e-12);
    assertThat(points.numCols).isEqualTo(Math.min(truth.numCols, tree.largestClique() - 1));
    given.forEachEntry(
        (row, column, value) ->
            assertThat(squaredDistance(points, row, column)).isCloseTo(value, within(1e-7)));
  }

  @Test
  void aBrokenTriangleInequalityIsNamed() {
    ChordalMatrix given =
        ChordalMatrix.of(
            CliqueTree.complete(3), new DMatrixRMaj(3, 3, true, 0, 1, 9, 0, 0, 1, 0, 0, 0));
    assertThatThrownBy(() -> DistanceCompletion.points(given, 1e-9))
        .hasMessageContaining("clique 0 {0, 1, 2}");
  }

  /** The entries r^|i - j| are those of a first-order recursion, whose inverse is tridiagonal. */
  @Test
  void aLongBandHasItsKnownCompletion() {
    int n = 100_000;
    MaxDetCompletion completion =
        MaxDetCompletion.of(
            ChordalMatrix.of(
                CliqueTree.of(Graphs.band(n, 2)), (i, j) -> Math.pow(0.999, Math.abs(i - j))));
    assertThat(completion.get(40_000, 41_000)).isCloseTo(Math.pow(0.999, 1000), within(1e-6));
    assertThat(completion.logDeterminant())
        .isCloseTo((n - 1) * Math.log(1 - 0.999 * 0.999), within(1e-4));
  }

  @Property(seed = "46", tries = 50)
  void theFactorOfTheInverseIsTriangular(@ForAll long seed) {
    CliqueTree tree = Graphs.randomTree(seed, 20);
    MaxDetCompletion completion =
        MaxDetCompletion.of(
            ChordalMatrix.of(
                tree, RandomMatrices_DDRM.symmetricPosDef(tree.order(), new Random(seed))));
    DMatrixRMaj factor =
        DConvertMatrixStruct.convert(completion.inverseFactor(), (DMatrixRMaj) null);
    assertThat(
            MatrixFeatures_DDRM.isInverse(
                CommonOps_DDRM.multTransB(factor, factor, null), completion.toDense(), 1e-9))
        .isTrue();
    assertThat(
            MatrixFeatures_DDRM.isLowerTriangle(
                Dense.principal(factor, tree.eliminationOrder()), 0, 0))
        .isTrue();
  }
}
