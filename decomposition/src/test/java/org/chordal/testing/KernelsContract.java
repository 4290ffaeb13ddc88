package org.chordal.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chordal.dense.Kernels;
import org.chordal.dense.View;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;

/** What all kernels must do, against EJML, on views that lie anywhere inside larger arrays. */
public abstract class KernelsContract {
  private static final double TOLERANCE = 1e-10;

  protected abstract Kernels kernels();

  /** A copy of a matrix in an array whose other entries are NaN, so that a stray read shows. */
  private static View embed(DMatrixRMaj matrix, boolean isTransposed, Random random) {
    int stride = (isTransposed ? matrix.numRows : matrix.numCols) + random.nextInt(3);
    int offset = random.nextInt(5);
    double[] data = new double[offset + stride * Math.max(matrix.numRows, matrix.numCols)];
    Arrays.fill(data, Double.NaN);
    View view = new View(data, offset, stride, isTransposed);
    for (int i = 0; i < matrix.getNumElements(); i++) {
      data[view.index(i / matrix.numCols, i % matrix.numCols)] = matrix.get(i);
    }
    return view;
  }

  private static DMatrixRMaj extract(int rows, int columns, View view) {
    DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
    Arrays.setAll(matrix.data, i -> view.data()[view.index(i / columns, i % columns)]);
    return matrix;
  }

  private static DMatrixRMaj upper(DMatrixRMaj matrix) {
    DMatrixRMaj upper = matrix.copy();
    for (int i = 0; i < upper.numRows; i++) {
      Arrays.fill(upper.data, i * upper.numCols, i * upper.numCols + i, 0);
    }
    return upper;
  }

  /** From empty to several tiles. */
  private static int size(Random random) {
    return random.nextInt(new int[] {5, 40, 300, 600}[random.nextInt(4)]);
  }

  private static DMatrixRMaj draw(int rows, int columns, Random random) {
    return RandomMatrices_DDRM.rectangle(rows, columns, -1, 1, random);
  }

  private static DMatrixRMaj definite(int n, Random random) {
    DMatrixRMaj matrix = RandomMatrices_DDRM.symmetric(n, -1, 1, random);
    IntStream.range(0, n).forEach(i -> matrix.add(i, i, n + 1));
    return matrix;
  }

  private static DMatrixRMaj product(DMatrixRMaj a, DMatrixRMaj b) {
    return CommonOps_DDRM.mult(a, b, null);
  }

  private static void assertClose(DMatrixRMaj actual, DMatrixRMaj expected) {
    assertThat(MatrixFeatures_DDRM.isEquals(actual, expected, TOLERANCE)).isTrue();
  }

  @Property(seed = "1", tries = 60)
  void multiplies(@ForAll long seed) {
    Random random = new Random(seed);
    DMatrixRMaj a = draw(size(random), size(random), random);
    DMatrixRMaj b = draw(a.numCols, size(random), random);
    DMatrixRMaj c = draw(a.numRows, b.numCols, random);
    double beta = random.nextInt(3);
    View result = embed(c, false, random);
    if (beta == 0) {
      Arrays.fill(result.data(), Double.NaN);
    }
    View left = embed(a, random.nextBoolean(), random);
    View right = embed(b, random.nextBoolean(), random);

    kernels().multiply(a.numRows, b.numCols, a.numCols, -2, left, right, beta, result);

    assertClose(
        extract(c.numRows, c.numCols, result),
        CommonOps_DDRM.add(-2, product(a, b), beta, c, null));
    assertThat(Arrays.stream(result.data()).filter(Double::isFinite).count())
        .isEqualTo(c.getNumElements());
  }

  @Property(seed = "2", tries = 30)
  void updatesTheUpperTriangle(@ForAll long seed) {
    Random random = new Random(seed);
    DMatrixRMaj a = draw(size(random), size(random), random);
    int n = a.numCols;
    DMatrixRMaj c = draw(n, n, random);
    View result = embed(c, false, random);

    kernels().rankUpdate(n, a.numRows, -1, embed(a, random.nextBoolean(), random), result);

    CommonOps_DDRM.subtractEquals(c, product(CommonOps_DDRM.transpose(a, null), a));
    assertClose(upper(extract(n, n, result)), upper(c));
  }

  @Property(seed = "3", tries = 30)
  void solvesWithEitherTriangle(@ForAll long seed) {
    Random random = new Random(seed);
    int n = size(random);
    DMatrixRMaj full = definite(n, random);
    DMatrixRMaj x = draw(n, size(random), random);
    DMatrixRMaj triangle = upper(full);
    View view = embed(full, false, random);
    if (random.nextBoolean()) {
      CommonOps_DDRM.transpose(triangle);
      view = view.transposed();
    }
    View b = embed(product(triangle, x), false, random);

    kernels().solve(n, x.numCols, view, b);

    assertClose(extract(n, x.numCols, b), x);
  }

  @Property(seed = "4", tries = 25)
  void factorsExactlyTheDefiniteMatrices(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + size(random);
    DMatrixRMaj matrix = definite(n, random);
    View view = embed(upper(matrix), false, random);

    assertThat(kernels().cholesky(n, view)).isTrue();

    DMatrixRMaj factor = upper(extract(n, n, view));
    assertClose(product(CommonOps_DDRM.transpose(factor, null), factor), matrix);
    int row = random.nextInt(n);
    matrix.set(row, row, random.nextBoolean() ? -1 : Double.NaN);
    assertThat(kernels().cholesky(n, embed(matrix, false, random))).isFalse();
  }

  @Property(seed = "5", tries = 60)
  void findsEigenvaluesOfAnySizeAndMultiplicity(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + size(random) / 6;
    double[] planted =
        random.nextBoolean()
            ? random.doubles(n, -1, 1).toArray()
            : random.ints(n, -1, 2).asDoubleStream().toArray();
    DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricWithEigenvalues(n, random, planted);
    double unit = Math.pow(10, 100 * (random.nextInt(5) - 2));
    DMatrixRMaj scaled = matrix.copy();
    CommonOps_DDRM.scale(unit, scaled);
    View view = embed(scaled, false, random);
    double[] values = new double[n];
    boolean withVectors = random.nextBoolean();

    assertThat(kernels().eigen(n, view, values, withVectors)).isTrue();

    Arrays.setAll(values, i -> values[i] / unit);
    if (withVectors) {
      DMatrixRMaj vectors = extract(n, n, view);
      assertThat(MatrixFeatures_DDRM.isOrthogonal(vectors, TOLERANCE)).isTrue();
      assertClose(product(vectors, matrix), product(CommonOps_DDRM.diag(values), vectors));
    }
    Arrays.sort(values);
    Arrays.sort(planted);
    assertThat(values).containsExactly(planted, within(TOLERANCE));
  }

  @Property(seed = "6", tries = 40)
  void findsEigenvaluesWhenRowsDifferByManyOrders(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 60 + random.nextInt(60);
    double[] units =
        random.ints(n, -2, 1).mapToDouble(k -> Math.pow(10, 75 * k + random.nextInt(9))).toArray();
    DMatrixRMaj matrix = RandomMatrices_DDRM.symmetric(n, -1, 1, random);
    Arrays.setAll(matrix.data, p -> matrix.data[p] * (units[p / n] * units[p % n]));
    double size = NormOps_DDRM.normF(matrix);
    double[] values = new double[n];

    assertThat(kernels().eigen(n, embed(matrix, false, random), values, false)).isTrue();

    assertThat(Arrays.stream(values).sum())
        .isCloseTo(CommonOps_DDRM.trace(matrix), within(TOLERANCE * size));
    assertThat(NormOps_DDRM.normF(new DMatrixRMaj(values)))
        .isCloseTo(size, within(TOLERANCE * size));
  }
}
