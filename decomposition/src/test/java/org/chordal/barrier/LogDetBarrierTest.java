package org.chordal.barrier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chordal.barrier.internal.SparseSpectrum;
import org.chordal.completion.ChordalMatrix;
import org.chordal.ordering.Ordering;
import org.chordal.pattern.SparsityPattern;
import org.chordal.testing.Graphs;
import org.chordal.tree.CliqueTree;
import org.chordal.tree.SymbolicCholesky;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.junit.jupiter.api.Test;

class LogDetBarrierTest {
  private static DMatrixRMaj dense(ChordalMatrix matrix) {
    DMatrixRMaj dense = new DMatrixRMaj(matrix.tree().order(), matrix.tree().order());
    matrix.forEachEntry(
        (row, column, value) -> {
          dense.set(row, column, value);
          dense.set(column, row, value);
        });
    return dense;
  }

  /** Small patterns are factored as one front, so meshes and forests are drawn too. */
  private static CliqueTree tree(Random random) {
    SparsityPattern pattern =
        switch (random.nextInt(3)) {
          case 0 -> Graphs.random(random.nextLong(), 60);
          case 1 -> Graphs.lattice(2 + random.nextInt(15), 2 + random.nextInt(15));
          default -> Graphs.random(new SplittableRandom(random.nextLong()), 200, 0.012);
        };
    return SymbolicCholesky.of(pattern, Ordering.amd().order(pattern)).cliqueTree();
  }

  private static void assertAgrees(ChordalMatrix actual, DMatrixRMaj expected) {
    actual.forEachEntry(
        (row, column, value) ->
            assertThat(value).isCloseTo(expected.get(row, column), within(1e-9)));
  }

  @Property(seed = "7", tries = 40)
  void theOraclesAgreeWithDenseAlgebra(@ForAll long seed) {
    Random random = new Random(seed);
    CliqueTree tree = tree(random);
    int n = tree.order();
    List<DMatrixRMaj> blocks =
        IntStream.range(0, tree.cliqueCount())
            .mapToObj(k -> RandomMatrices_DDRM.symmetricPosDef(tree.cliqueSize(k), random))
            .toList();
    ChordalMatrix s = ChordalMatrix.sum(tree, blocks);
    ChordalMatrix direction = ChordalMatrix.of(tree, (row, column) -> random.nextGaussian());
    DMatrixRMaj inverse = dense(s);
    CommonOps_DDRM.invert(inverse);
    DMatrixRMaj factor = dense(s);
    assertThat(DecompositionFactory_DDRM.chol(true).decompose(factor)).isTrue();

    LogDetBarrier barrier = LogDetBarrier.at(s).orElseThrow();

    assertThat(barrier.value())
        .isCloseTo(
            -2 * IntStream.range(0, n).mapToDouble(i -> Math.log(factor.get(i, i))).sum(),
            within(1e-9));
    assertAgrees(barrier.projectedInverse(), inverse);
    assertAgrees(
        barrier.hessian(direction),
        CommonOps_DDRM.mult(inverse, CommonOps_DDRM.mult(dense(direction), inverse, null), null));
  }

  @Property(seed = "8", tries = 25)
  void thereIsABarrierExactlyInsideTheCone(@ForAll long seed) {
    Random random = new Random(seed);
    CliqueTree tree = tree(random);
    ChordalMatrix matrix = ChordalMatrix.of(tree, (row, column) -> random.nextGaussian());
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(false, true);
    assertThat(eigen.decompose(dense(matrix))).isTrue();
    double least =
        IntStream.range(0, tree.order())
            .mapToDouble(i -> eigen.getEigenvalue(i).real)
            .min()
            .orElseThrow();

    for (double margin : new double[] {-1e-6, 1e-6}) {
      ChordalMatrix shifted =
          ChordalMatrix.of(tree, (i, j) -> matrix.get(i, j) + (i == j ? margin - least : 0));
      assertThat(LogDetBarrier.at(shifted).isPresent()).isEqualTo(margin > 0);
    }
    assertThat(new SparseSpectrum(matrix).indefiniteness())
        .isCloseTo(Math.max(0, -least), within(2e-3 * Math.abs(least)));
  }

  @Test
  void aDirectionOffThePatternIsRefused() {
    CliqueTree path = SymbolicCholesky.of(Graphs.band(3, 1), new int[] {0, 1, 2}).cliqueTree();
    CliqueTree full = SymbolicCholesky.of(Graphs.band(3, 2), new int[] {0, 1, 2}).cliqueTree();
    LogDetBarrier barrier =
        LogDetBarrier.at(ChordalMatrix.of(path, (i, j) -> i == j ? 1 : 0)).orElseThrow();

    assertThatThrownBy(() -> barrier.hessian(ChordalMatrix.of(full, (i, j) -> 1)))
        .hasMessage("entry (0, 2) of the direction lies off the pattern");
  }
}
