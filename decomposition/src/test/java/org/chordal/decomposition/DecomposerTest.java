package org.chordal.decomposition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chordal.merge.MergeStrategy;
import org.chordal.ordering.Ordering;
import org.chordal.pattern.SparsityPattern;
import org.chordal.testing.BruteForce;
import org.chordal.testing.Graphs;
import org.chordal.tree.CliqueTree;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;

class DecomposerTest {
  @Property(seed = "9")
  void theSelectorsReassembleTheMatrix(@ForAll long seed) {
    SparsityPattern pattern = Graphs.random(seed, 20);
    int n = pattern.order();
    DMatrixRMaj matrix = new DMatrixRMaj(n, n);
    Arrays.setAll(matrix.data, p -> pattern.contains(p / n, p % n) ? 1 + p / n * (p % n) : 0);
    Decomposition decomposition =
        Decomposer.defaults().decompose(SparsityPattern.aggregate(matrix));
    DMatrixRMaj rest = matrix.copy();
    DMatrixSparseCSC scattered = new DMatrixSparseCSC(n, n);
    for (int k = 0; k < decomposition.tree().cliqueCount(); k++) {
      assertThat(CommonOps_DSCC.checkStructure(decomposition.selector(k))).isTrue();
      DMatrixRMaj t = DConvertMatrixStruct.convert(decomposition.selector(k), (DMatrixRMaj) null);
      DMatrixRMaj block = CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(t, rest, null), t, null);
      assertThat(decomposition.gather(k, rest).data).containsExactly(block.data, within(0.0));
      CommonOps_DDRM.multAddTransA(-1, t, CommonOps_DDRM.mult(block, t, null), rest);
      decomposition.scatter(k, block, scattered);
    }
    assertThat(CommonOps_DDRM.elementMaxAbs(rest)).isZero();
    assertThat(DConvertMatrixStruct.convert(scattered, (DMatrixRMaj) null).data)
        .containsExactly(matrix.data);
  }

  @Property(seed = "10")
  void aChordalPatternGetsNoFillByDefault(@ForAll long seed) {
    SparsityPattern random = Graphs.random(seed, 40);
    SparsityPattern chordal = BruteForce.filled(random, Graphs.shuffled(seed, random.order()));
    assertThat(Decomposer.defaults().decompose(chordal).factorNonzeros())
        .isEqualTo(chordal.order() + chordal.edgeCount());
  }

  @Test
  void anInterruptedThreadStops() {
    SparsityPattern lattice = Graphs.lattice(100, 100);
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> Decomposer.defaults().decompose(lattice))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Property(seed = "17", tries = 40)
  void theSearchGivesACliqueTreeNoWorseThanTheTextbook(@ForAll long seed) {
    SparsityPattern pattern =
        Graphs.random(new SplittableRandom(seed), 80, 0.01 * (1 + Math.floorMod(seed, 8)));
    CliqueTree tree = Decomposer.defaults().withSeed(seed).decompose(pattern).tree();
    BruteForce.assertIsCliqueTreeOf(pattern, tree);
    assertThat(tree.cubicCost())
        .isLessThanOrEqualTo(
            Decomposer.defaults()
                .withOrdering(Ordering.amd())
                .withMerge(MergeStrategy.cliqueGraph())
                .decompose(pattern)
                .tree()
                .cubicCost());
  }

  @Test
  void theThreadsDoNotChangeTheResult() {
    SparsityPattern lattice = Graphs.lattice(40, 40);
    assertThat(BruteForce.cliques(Decomposer.defaults().withThreads(1).decompose(lattice).tree()))
        .isEqualTo(
            BruteForce.cliques(Decomposer.defaults().withThreads(5).decompose(lattice).tree()));
  }

  @Test
  void anInterruptStopsASearchUnderWay() {
    Thread caller = Thread.currentThread();
    Decomposer decomposer =
        Decomposer.defaults()
            .withEffort(Effort.THOROUGH)
            .withListener(
                (stage, fraction) -> {
                  assertThat(fraction).isLessThan(1);
                  if (fraction > 0) {
                    caller.interrupt();
                  }
                });
    assertThatThrownBy(() -> decomposer.decompose(Graphs.lattice(60, 60)))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }
}
