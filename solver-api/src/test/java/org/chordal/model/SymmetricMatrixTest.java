package org.chordal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.chordal.tree.CliqueTree;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;

class SymmetricMatrixTest {
  private static final CliqueTree PATH =
      CliqueTree.of(4, new int[][] {{0, 1}, {1, 2}, {2, 3}}, new int[] {1, 2, -1});

  /** Eckart and Young: the best matrix of a rank misses by the norm of the other eigenvalues. */
  @Test
  void aFactorOfAGivenRankIsTheNearest() {
    DMatrixRMaj factor = RandomMatrices_DDRM.orthogonal(12, 4, new Random(1));
    CommonOps_DDRM.multCols(factor, new double[] {1, 4, 2, 3});
    DMatrixRMaj whole = CommonOps_DDRM.multTransB(factor, factor, null);
    double[] squaredMisses = {354, 98, 17, 1, 0, 0};

    for (SymmetricMatrix matrix :
        List.of(SymmetricMatrix.gram(factor), SymmetricMatrix.dense(whole))) {
      for (int rank = 1; rank < squaredMisses.length; rank++) {
        DMatrixRMaj best = matrix.factor(rank);
        DMatrixRMaj miss = whole.copy();
        CommonOps_DDRM.multAddTransB(-1, best, best, miss);

        assertThat(best.numCols).isEqualTo(rank);
        assertThat(NormOps_DDRM.normF(miss))
            .isCloseTo(Math.sqrt(squaredMisses[rank]), within(1e-9));
      }
    }
  }

  @Test
  void aGramMatrixKeepsItsOwnCopyOfTheFactor() {
    DMatrixRMaj factor = new DMatrixRMaj(new double[][] {{1, 2}, {3, 4}, {0, 1}});
    SymmetricMatrix gram = SymmetricMatrix.gram(factor);
    factor.zero();
    gram.givenFactor().orElseThrow().zero();

    assertThat(gram.get(1, 0)).isEqualTo(11);
    assertThat(gram.diagonal()).containsExactly(5, 25, 1);
    assertThat(gram.lowRank(1e-9).rank()).isEqualTo(2);
  }

  private static DMatrixSparseCSC tridiagonal(double diagonal) {
    DMatrixSparseCSC upper = new DMatrixSparseCSC(4, 4);
    for (int i = 0; i < 4; i++) {
      upper.set(Math.max(0, i - 1), i, -1);
      upper.set(i, i, diagonal);
    }
    return upper;
  }

  /** The path on four vertices has the golden ratio as its largest eigenvalue. */
  @Test
  void aSparseMatrixIsProvedPsdOnlyIfItIs() {
    double golden = (1 + Math.sqrt(5)) / 2;

    assertThat(SymmetricMatrix.sparse(tridiagonal(golden + 1e-9), PATH).isProvedPsd()).isTrue();
    assertThat(SymmetricMatrix.sparse(tridiagonal(golden - 1e-9), PATH).isProvedPsd()).isFalse();
    assertThat(SymmetricMatrix.sparse(tridiagonal(1), PATH).indefiniteness())
        .isBetween(golden - 1, 1.002 * (golden - 1));
  }

  @Test
  void anEntryOffTheTreeIsRefused() {
    DMatrixSparseCSC upper = tridiagonal(2);
    upper.set(0, 3, 1);

    assertThatThrownBy(() -> SymmetricMatrix.sparse(upper, PATH)).hasMessageContaining("(0, 3)");
  }
}
