package org.chordal.interior.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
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
    Front front = new Front(n);
    System.arraycopy(matrix.data, 0, front.entries, 0, n * n);
    assertThat(front.eliminate(n, (column, computed) -> computed)).isTrue();
    DMatrixRMaj expected = RandomMatrices_DDRM.rectangle(n, 1, random);
    double[] x = CommonOps_DDRM.mult(matrix, expected, null).data;
    Front.solveForward(front.entries, n, n, x);
    Arrays.setAll(x, i -> signs[i] * x[i]);
    Front.solveBackward(front.entries, n, n, x);
    assertThat(x).containsExactly(expected.data, within(1e-12));
  }

  @Property(seed = "32", tries = 25)
  void productsAgreeWithEjml(@ForAll long seed) {
    Random random = new Random(seed);
    DMatrixRMaj a =
        RandomMatrices_DDRM.rectangle(1 + random.nextInt(200), 1 + random.nextInt(140), random);
    DMatrixRMaj b =
        RandomMatrices_DDRM.rectangle(
            a.numCols, 1 + random.nextInt(random.nextBoolean() ? 30 : 600), random);
    DMatrixRMaj c = CommonOps_DDRM.mult(a, b, null);
    Products.add(
        a.numRows,
        b.numCols,
        a.numCols,
        -1,
        Products.View.byRows(a.data, 0, a.numCols),
        Products.View.byRows(b.data, 0, b.numCols),
        Products.View.byRows(c.data, 0, b.numCols));
    assertThat(CommonOps_DDRM.elementMaxAbs(c)).isLessThan(1e-12);
  }
}
