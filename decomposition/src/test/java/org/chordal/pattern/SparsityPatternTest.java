package org.chordal.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class SparsityPatternTest {
  private static final SparsityPattern PATH =
      SparsityPattern.of(3, new int[] {0, 2}, new int[] {1, 1});

  @Test
  void eitherTriangleOrBothGiveOnePattern() {
    DMatrixRMaj upper = new DMatrixRMaj(new double[][] {{0, 1, 0}, {0, 5, 2}, {0, 0, 0}});
    DMatrixRMaj lower = CommonOps_DDRM.transpose(upper, null);
    assertThat(
            List.of(
                SparsityPattern.aggregate(upper),
                SparsityPattern.aggregate(lower),
                SparsityPattern.aggregate(upper, lower)))
        .containsOnly(PATH);
    assertThat(PATH.neighbors(1)).containsExactly(0, 2);
    assertThat(PATH.contains(2, 2)).isTrue();
  }

  @Test
  void storedZerosAreLeftOutAndOppositeValuesDoNotCancel() {
    DMatrixSparseCSC first = new DMatrixSparseCSC(3, 3);
    first.set(0, 1, 1);
    first.set(0, 2, 0);
    DMatrixSparseTriplet second = new DMatrixSparseTriplet(3, 3, 2);
    second.addItem(0, 1, -1);
    second.addItem(2, 1, 4);
    assertThat(SparsityPattern.aggregate(first, second, new DMatrixSparseCSC(3, 3)))
        .isEqualTo(PATH);
  }

  @Test
  void wrongSizesAreNamed() {
    assertThatThrownBy(
            () -> SparsityPattern.aggregate(new DMatrixRMaj(3, 3), new DMatrixRMaj(3, 2)))
        .hasMessage("matrix 1 is 3 x 2, but must be 3 x 3");
    assertThatThrownBy(() -> SparsityPattern.builder(3).add(0, 3)).hasMessageContaining("(0, 3)");
  }
}
