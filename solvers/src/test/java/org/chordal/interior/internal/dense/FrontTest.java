package org.chordal.interior.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chordal.dense.Kernels;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;

class FrontTest {
  @Property(seed = "31", tries = 40)
  void aQuasiDefiniteSystemIsSolved(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(250);
    DMatrixRMaj matrix = RandomMatrices_DDRM.symmetric(n, -1, 1, random);
    int[] signs = random.ints(n, 0, 8).map(draw -> draw == 0 ? -1 : 1).toArray();
    IntStream.range(0, n).forEach(i -> matrix.set(i, i, signs[i] * n));
    Front front = frontOf(matrix);
    assertThat(front.eliminate(Kernels.java(), n, (column, computed) -> computed)).isTrue();
    DMatrixRMaj expected = RandomMatrices_DDRM.rectangle(n, 1, random);
    double[] x = CommonOps_DDRM.mult(matrix, expected, null).data;
    Substitution.forward(front.entries, n, n, x);
    Arrays.setAll(x, i -> signs[i] * x[i]);
    Substitution.backward(front.entries, n, n, x);
    assertThat(x).containsExactly(expected.data, within(1e-12));
  }

  @Property(seed = "32", tries = 20)
  void oneCallOfCholeskyLeavesTheSameFront(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(150);
    int pivots = 1 + random.nextInt(n);
    DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricPosDef(n, random);
    Front byRule = frontOf(matrix);
    Front atOnce = frontOf(matrix);

    byRule.eliminate(Kernels.java(), pivots, (column, computed) -> computed);

    assertThat(atOnce.eliminateDefinite(Kernels.java(), pivots)).isTrue();
    for (int column = 0; column < n; column++) {
      assertThat(Arrays.copyOfRange(atOnce.entries, column * (n + 1), (column + 1) * n))
          .containsExactly(
              Arrays.copyOfRange(byRule.entries, column * (n + 1), (column + 1) * n),
              within(1e-12));
    }
    matrix.set(pivots - 1, pivots - 1, 0);
    assertThat(frontOf(matrix).eliminateDefinite(Kernels.java(), pivots)).isFalse();
  }

  private static Front frontOf(DMatrixRMaj matrix) {
    Front front = Front.reusing(matrix.numRows, new double[matrix.data.length]);
    System.arraycopy(matrix.data, 0, front.entries, 0, matrix.data.length);
    return front;
  }
}
