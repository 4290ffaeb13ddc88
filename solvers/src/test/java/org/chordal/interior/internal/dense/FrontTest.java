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
    for (int from = 0, to = 0; from < n; from = to) {
      while (to < n && signs[to] == signs[from]) {
        to++;
      }
      assertThat(front.eliminate(from, to, signs[from])).isTrue();
    }
    DMatrixRMaj expected = RandomMatrices_DDRM.rectangle(n, 1, random);
    double[] x = CommonOps_DDRM.mult(matrix, expected, null).data;
    Substitution.forward(front.entries, n, n, x);
    Arrays.setAll(x, i -> signs[i] * x[i]);
    Substitution.backward(front.entries, n, n, x);
    assertThat(x).containsExactly(expected.data, within(1e-12));
  }

  @Property(seed = "32", tries = 20)
  void aPivotOfTheWrongSignIsReported(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(150);
    int pivots = 1 + random.nextInt(n);
    DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricPosDef(n, random);
    assertThat(frontOf(matrix).eliminate(0, pivots, 1)).isTrue();
    assertThat(frontOf(matrix).eliminate(0, pivots, -1)).isFalse();
    matrix.set(pivots - 1, pivots - 1, 0);
    assertThat(frontOf(matrix).eliminate(0, pivots, 1)).isFalse();
  }

  @Property(seed = "33", tries = 20)
  void shortAndLongSquaresAddUp(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(120);
    DMatrixRMaj expected = new DMatrixRMaj(n, n);
    Front front = frontOf(expected);
    for (int k = 0; k < 150; k++) {
      int[] at = random.ints(0, n).distinct().limit(1 + random.nextInt(n)).toArray();
      double[] row = random.doubles(at.length, -1, 1).toArray();
      double weight = random.nextDouble();
      front.addSquare(weight, row, at);
      for (int p = 0; p < at.length * at.length; p++) {
        int i = p / at.length;
        int j = p % at.length;
        expected.add(at[i], at[j], weight * row[i] * row[j]);
      }
    }
    front.flush();
    for (int column = 0; column < n; column++) {
      assertThat(Arrays.copyOfRange(front.entries, column * (n + 1), (column + 1) * n))
          .containsExactly(
              Arrays.copyOfRange(expected.data, column * (n + 1), (column + 1) * n), within(1e-12));
    }
  }

  private static Front frontOf(DMatrixRMaj matrix) {
    Front front = Front.reusing(matrix.numRows, new double[matrix.data.length], Kernels.java());
    System.arraycopy(matrix.data, 0, front.entries, 0, matrix.data.length);
    return front;
  }
}
