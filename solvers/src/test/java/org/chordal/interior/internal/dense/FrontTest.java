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
    Front front = Front.reusing(n, new double[n * n]);
    System.arraycopy(matrix.data, 0, front.entries, 0, n * n);
    assertThat(front.eliminate(Kernels.java(), n, (column, computed) -> computed)).isTrue();
    DMatrixRMaj expected = RandomMatrices_DDRM.rectangle(n, 1, random);
    double[] x = CommonOps_DDRM.mult(matrix, expected, null).data;
    Substitution.forward(front.entries, n, n, x);
    Arrays.setAll(x, i -> signs[i] * x[i]);
    Substitution.backward(front.entries, n, n, x);
    assertThat(x).containsExactly(expected.data, within(1e-12));
  }
}
