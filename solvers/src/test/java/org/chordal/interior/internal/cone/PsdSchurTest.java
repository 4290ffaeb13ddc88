package org.chordal.interior.internal.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chordal.dense.Kernels;
import org.chordal.interior.internal.dense.Front;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;

class PsdSchurTest {
  private static final int COUNT = 24;

  /** Every third matrix has rank one, the next all but, and the next scattered entries. */
  @Property(seed = "51", tries = 30)
  void itHoldsTheTracesOfTheProducts(@ForAll long seed, @ForAll boolean isSymmetric) {
    Random random = new Random(seed);
    int n = 8 + random.nextInt(20);
    DMatrixRMaj[] matrices = new DMatrixRMaj[COUNT];
    Block.Builder block = Block.builder(Cone.psd(n));
    for (int j = 0; j < COUNT; j++) {
      matrices[j] = j % 3 == 2 ? scattered(n, random) : outerProduct(n, j % 3 * 1e-7, random);
      for (int row = 0; row < n; row++) {
        for (int column = row; column < n; column++) {
          block.add(j, row, column, matrices[j].get(row, column));
        }
      }
    }
    DMatrixRMaj left = RandomMatrices_DDRM.symmetric(n, -1, 1, random);
    DMatrixRMaj right = isSymmetric ? left : RandomMatrices_DDRM.symmetric(n, -1, 1, random);
    Coefficients sorted = Coefficients.of(block.build());
    Front front = Front.reusing(COUNT, new double[COUNT * COUNT], Kernels.java());

    new PsdSchur(sorted, false, n, left.data, right.data, Kernels.java())
        .addTo(front, sorted.variables());

    assertThat(IntStream.range(0, COUNT).filter(sorted::isRankOne).map(j -> sorted.variables()[j]))
        .containsExactlyInAnyOrder(0, 3, 6, 9, 12, 15, 18, 21);
    for (int i = 0; i < COUNT; i++) {
      for (int j = i; j < COUNT; j++) {
        assertThat(front.entries[i * COUNT + j])
            .isCloseTo(traceOfProduct(matrices[i], left, matrices[j], right), within(1e-11));
      }
    }
  }

  private static DMatrixRMaj outerProduct(int n, double flaw, Random random) {
    int[] rows = random.ints(0, n).distinct().limit(2 + random.nextInt(n - 1)).toArray();
    DMatrixRMaj vector = new DMatrixRMaj(n, 1);
    IntStream.of(rows).forEach(row -> vector.set(row, random.nextGaussian()));
    DMatrixRMaj product = CommonOps_DDRM.multTransB(vector, vector, null);
    CommonOps_DDRM.scale(random.nextGaussian(), product);
    product.add(rows[0], rows[0], flaw);
    return product;
  }

  private static DMatrixRMaj scattered(int n, Random random) {
    DMatrixRMaj half = new DMatrixRMaj(n, n);
    half.set(0, 1, 1);
    random.ints(random.nextInt(n), 0, n * n).forEach(at -> half.set(at, random.nextGaussian()));
    return CommonOps_DDRM.add(half, CommonOps_DDRM.transpose(half, null), null);
  }

  private static double traceOfProduct(DMatrixRMaj... factors) {
    return CommonOps_DDRM.trace(
        Stream.of(factors).reduce((a, b) -> CommonOps_DDRM.mult(a, b, null)).orElseThrow());
  }
}
