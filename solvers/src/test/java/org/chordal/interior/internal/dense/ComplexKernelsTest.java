package org.chordal.interior.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chordal.dense.Kernels;
import org.chordal.dense.View;
import org.chordal.internal.matrix.Dense;
import org.chordal.internal.matrix.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;

class ComplexKernelsTest {
  private static final Kernels KERNELS = new ComplexKernels(Kernels.java());

  private static DMatrixRMaj embedded(int n, Random random) {
    DMatrixRMaj matrix = RandomMatrices_DDRM.rectangle(n, n, -1, 1, random);
    Dense.makeHermitian(matrix);
    return matrix;
  }

  @Property(seed = "51", tries = 40)
  void halfTheWorkGivesTheWholeProduct(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 2 + 2 * random.nextInt(30);
    DMatrixRMaj a = embedded(n, random);
    DMatrixRMaj b = embedded(n, random);
    int transposed = random.nextInt(3);
    double[] product = new double[n * n];

    KERNELS.multiply(
        n,
        n,
        n,
        1,
        new View(a.data, 0, n, transposed == 1),
        new View(b.data, 0, n, transposed == 2),
        0,
        View.byRows(product, 0, n));

    DMatrixRMaj left = transposed == 1 ? CommonOps_DDRM.transpose(a, null) : a;
    DMatrixRMaj right = transposed == 2 ? CommonOps_DDRM.transpose(b, null) : b;
    assertThat(product).containsExactly(CommonOps_DDRM.mult(left, right, null).data, within(1e-12));
  }

  @Property(seed = "52", tries = 60)
  void eigenvectorsAreEmbeddedEvenForRepeatedEigenvalues(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 2 + 2 * random.nextInt(20);
    DMatrixRMaj root =
        CommonOps_DDRM.extract(embedded(n, random), 0, n, 0, 2 + 2 * random.nextInt(n / 2));
    CommonOps_DDRM.scale(random.nextInt(5), root);
    DMatrixRMaj matrix = CommonOps_DDRM.multTransB(root, root, null);
    DMatrixRMaj vectors = matrix.copy();
    double[] values = new double[n];

    assertThat(KERNELS.eigen(n, View.byRows(vectors.data, 0, n), values, true)).isTrue();

    assertThat(MatrixFeatures_DDRM.isOrthogonal(vectors, 1e-12)).isTrue();
    assertThat(CommonOps_DDRM.mult(vectors, matrix, null).data)
        .containsExactly(
            CommonOps_DDRM.mult(CommonOps_DDRM.diag(values), vectors, null).data, within(1e-10));
    DMatrixRMaj projected = vectors.copy();
    Dense.makeHermitian(projected);
    assertThat(projected.data).containsExactly(vectors.data, within(0.0));
  }

  @Property(seed = "53", tries = 40)
  void theFactorGivesTheInverseAndShowsAnIndefiniteMatrix(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 2 + 2 * random.nextInt(60);
    DMatrixRMaj root = embedded(n, random);
    DMatrixRMaj matrix = CommonOps_DDRM.multTransB(root, root, null);
    CommonOps_DDRM.addEquals(matrix, CommonOps_DDRM.identity(n));
    View factor = View.byRows(matrix.data.clone(), 0, n);
    DMatrixRMaj inverse = new DMatrixRMaj(n, n);

    assertThat(KERNELS.cholesky(n, factor)).isTrue();
    Matrices.invert(KERNELS, n, factor, View.byRows(inverse.data, 0, n));

    assertThat(MatrixFeatures_DDRM.isInverse(matrix, inverse, 1e-10)).isTrue();
    for (int i = n - 2; i < n; i++) {
      matrix.add(i, i, -1.001 / inverse.get(i, i));
    }
    assertThat(KERNELS.cholesky(n, View.byRows(matrix.data, 0, n))).isFalse();
  }
}
