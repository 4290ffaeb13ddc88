package org.chordal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chordal.external.Answers;
import org.chordal.interior.InteriorPointSolver;
import org.chordal.model.AffineMatrix;
import org.chordal.model.ComplexExpression;
import org.chordal.model.Cone;
import org.chordal.model.ConeConstraint;
import org.chordal.model.EntryConstraints;
import org.chordal.model.Expression;
import org.chordal.model.HermitianVariable;
import org.chordal.model.MatrixExpression;
import org.chordal.model.MatrixVariable;
import org.chordal.model.Model;
import org.chordal.model.Polynomial;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.Status;
import org.chordal.model.SumOfSquares;
import org.chordal.model.Variable;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.sparse.csc.RandomMatrices_DSCC;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Models whose optima are known in closed form, or by dense algebra. */
class ModellingTest {
  private static final double CLOSE = 2e-6;

  private final Model model = new Model();

  private double optimum() {
    Solution solution = model.solve();
    assertThat(solution.status()).as("%s", solution).isEqualTo(Status.OPTIMAL);
    return solution.objective();
  }

  static Stream<Arguments> functions() {
    return Stream.of(
        function("norm1", v -> v.norm1(), 7),
        function("norm2", v -> v.norm2(), 5),
        function("infinity", v -> v.normInfinity(), 4),
        function("Frobenius", v -> AffineMatrix.beside(v, v).frobeniusNorm(), Math.sqrt(50)),
        function("squares", v -> v.sumOfSquares().plus(v.entry(0).squared()), 34),
        function("abs", v -> v.entry(1).abs(), 4),
        function(
            "magnitude", v -> new ComplexExpression(v.entry(0), v.entry(1)).times(0, 2).abs(), 10),
        function("exp", v -> v.entry(0).exp(), Math.exp(3)),
        function("log", v -> v.entry(0).log().times(-1), -Math.log(3)),
        function("cube", v -> v.entry(1).pow(3), 64),
        function("root", v -> v.entry(0).pow(0.3).times(-1), -Math.pow(3, 0.3)),
        function("reciprocal", v -> v.entry(0).pow(-2), 1.0 / 9),
        function("nothing", v -> v.minus(v).norm2().plus(1), 1));
  }

  private static Arguments function(
      String name, Function<AffineMatrix, Expression> function, double... numbers) {
    return Arguments.of(
        Stream.concat(Stream.of(Named.of(name, function)), Arrays.stream(numbers).boxed())
            .toArray());
  }

  @ParameterizedTest
  @MethodSource("functions")
  void aFunctionsConeAndItsValueAgree(Function<AffineMatrix, Expression> function, double value) {
    AffineMatrix v = model.vector("v", 2);
    model.requireEqual(v, AffineMatrix.of(new DMatrixRMaj(new double[] {3, -4})));
    Variable t = model.variable();
    model.requireAtMost(function.apply(v), t);
    model.minimize(t);

    assertThat(optimum()).isCloseTo(value, within(CLOSE * (1 + Math.abs(value))));
    assertThat(model.solve().value(function.apply(v))).isCloseTo(value, within(1e-6));
  }

  @Property(seed = "71", tries = 15)
  void aSparseDeterminantIsTheDenseOne(@ForAll long seed, @ForAll boolean isRoot) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(25);
    DMatrixRMaj matrix = CommonOps_DDRM.identity(n);
    for (int k = 0; k < 2 * n; k++) {
      DMatrixRMaj u = new DMatrixRMaj(n, 1);
      random.ints(2, 0, n).forEach(i -> u.data[i] = random.nextGaussian());
      CommonOps_DDRM.multAddTransB(u, u, matrix);
    }
    Model own = new Model();
    Variable t = own.variable();
    own.requireAtMost(t, 1);
    AffineMatrix x = AffineMatrix.of(matrix).times(t);
    Expression determinant = isRoot ? x.rootDeterminant() : x.logDeterminant();
    own.maximize(determinant);
    double dense =
        isRoot
            ? Math.pow(CommonOps_DDRM.det(matrix), 1.0 / n)
            : Math.log(CommonOps_DDRM.det(matrix));

    Solution solution = own.solve();

    Answers.assertOptimum(solution, dense);
    assertThat(solution.value(determinant)).isCloseTo(dense, within(1e-5));
  }

  @Property(seed = "72", tries = 20)
  void matrixAlgebraIsEjmls(@ForAll long seed) {
    Random random = new Random(seed);
    DMatrixRMaj value = RandomMatrices_DDRM.rectangle(3, 4, -1, 1, random);
    DMatrixRMaj left = RandomMatrices_DDRM.rectangle(2, 3, -1, 1, random);
    DMatrixSparseCSC right = RandomMatrices_DSCC.rectangle(4, 2, 4, random);
    Model own = new Model();
    AffineMatrix x = own.matrix("X", 3, 4);
    AffineMatrix product = AffineMatrix.of(left).times(x).times(right);
    AffineMatrix sum =
        Collections.nCopies(20, product.transposed()).stream().reduce(product, AffineMatrix::plus);
    AffineMatrix all =
        AffineMatrix.stacked(
            AffineMatrix.blockDiagonal(List.of(sum, x)),
            AffineMatrix.beside(sum, x.slice(1, 3, 0, 4)));
    Solution point = Solution.builder(own.build(), value.data).build();

    DMatrixRMaj expected =
        CommonOps_DDRM.mult(CommonOps_DDRM.mult(left, value, null), new DMatrixRMaj(right), null);
    CommonOps_DDRM.addEquals(expected, 20, CommonOps_DDRM.transpose(expected, null));
    DMatrixRMaj whole = new DMatrixRMaj(7, 6);
    CommonOps_DDRM.insert(expected, whole, 0, 0);
    CommonOps_DDRM.insert(value, whole, 2, 2);
    CommonOps_DDRM.insert(expected, whole, 5, 0);
    CommonOps_DDRM.insert(CommonOps_DDRM.extract(value, 1, 3, 0, 4), whole, 5, 2);
    assertThat(new DMatrixRMaj(point.value(all)).data).containsExactly(whole.data, within(1e-12));
    assertThat(point.value(sum.trace())).isCloseTo(CommonOps_DDRM.trace(expected), within(1e-12));
    assertThat(point.value(x.dot(value)))
        .isCloseTo(Math.pow(NormOps_DDRM.normF(value), 2), within(1e-12));
  }

  @Test
  void aPsdVariableStandsInsideAConstraint() {
    MatrixVariable x = model.psdVariable(2);
    model.requirePsd(x.matrix().minus(new DMatrixRMaj(new double[][] {{1, 2}, {2, 1}})));
    model.minimize(x.trace());

    assertThat(optimum()).isCloseTo(3, within(CLOSE));
  }

  @Test
  void multipliersAreTheSlopesOfTheOptimum() {
    AffineMatrix x = model.symmetricMatrix("X", 2);
    DMatrixRMaj costs = new DMatrixRMaj(new double[][] {{1, -2}, {-2, 3}});
    EntryConstraints box = model.requireBetween(-1, x, 1);
    Variable t = model.variable();
    ConeConstraint cone =
        model.requireIn(
            Cone.exponential(), AffineMatrix.vector(t, Expression.of(1), Expression.of(1)));
    model.minimize(x.dot(costs).plus(t));

    Solution solution = model.solve();

    assertThat(new DMatrixRMaj(solution.dual(box)).data).containsExactly(costs.data, within(1e-5));
    assertThat(solution.dual(cone)).containsExactly(new double[] {1, 0, -Math.E}, within(1e-3));
  }

  @Test
  void aUseThatIsNotConvexFailsAtTheCall() {
    Variable x = model.variable().named("x");
    AffineMatrix v = model.vector("v", 2);
    List<Runnable> uses =
        List.of(
            () -> model.maximize(x.abs()),
            () -> model.minimize(x.log()),
            () -> model.requireEqual(x.squared(), 1),
            () -> model.requireAtLeast(v.norm2(), 1),
            () -> model.requireBetween(1, x.exp(), 2),
            () -> x.abs().minus(v.norm1()),
            () -> x.abs().squared(),
            () -> v.transposed().times(v),
            () -> AffineMatrix.vector(x.exp()),
            () -> MatrixExpression.zero(1).plusEntry(0, 0, x.abs()),
            () -> Polynomial.of(x).pow(2));

    assertThat(uses)
        .allSatisfy(
            use -> assertThatThrownBy(use::run).hasMessageStartingWith("this is not convex"));
    assertThatThrownBy(() -> model.maximize(x.minus(1).abs()))
        .hasMessageEndingWith("abs(x - 1) is convex");
    assertThatThrownBy(() -> model.requirePsd(AffineMatrix.beside(v, v)))
        .hasMessageContaining("entry (0, 1) differs");
    assertThatThrownBy(() -> v.plus(v.transposed()))
        .hasMessageContaining("2 x 1 cannot be added to one of 1 x 2");
    assertThatThrownBy(() -> model.requireEqual(v.asDiagonal(), 1))
        .hasMessageContaining("always 0");
    assertThatThrownBy(() -> new Model().minimize(v.norm1()))
        .hasMessageContaining("two different models");
    assertThat(model.build().constraints()).isEmpty();
  }

  @Test
  void expressionsPrintAsThemselves() {
    AffineMatrix v = model.vector("v", 100);
    HermitianVariable w = model.hermitianPsdVariable(2).named("W");

    assertThat(v.entry(3).times(2).minus(w.imaginary(1, 0)).minus(0.5))
        .hasToString("2 v[3] + Im W[0,1] - 0.5");
    assertThat(v.sum()).hasToString("v[0] + v[1] + v[2] + v[3] + v[4] + v[5] + ... (100 terms)");
    assertThat(v.norm2().plus(v.times(300).norm1()))
        .hasToString("norm2(v) + norm1([300 v[0]; 300 v[1]; ...] (100 x 1))");
    assertThat(Polynomial.unknowns(2).get(1).minus(1).pow(2)).hasToString("1 - 2 z1 + z1^2");
    assertThat(model.toString()).endsWith("(v, W)");
  }

  @Test
  void namesReachMessagesAndFiles(@TempDir Path folder) throws IOException {
    AffineMatrix x = model.symmetricMatrix("X", 2);
    model.requirePsd(x).named("definite");
    model.requireAtMost(x.trace(), -1).named("budget");
    model.maximize(x.logDeterminant().plus(x.rootDeterminant()));
    Path file = folder.resolve("named.mof.json");

    ProblemFiles.write(model.build(), file);
    Problem read = ProblemFiles.read(file);

    assertThat(Files.readString(file))
        .contains("\"X[0,1]\"", "LogDetConeTriangle", "RootDetConeTriangle")
        .doesNotContain("Exponential");
    assertThat(read).isEqualTo(model.build());
    assertThat(read.names().rows()).containsEntry(0, "budget");
    assertThat(read.names().constraints()).containsEntry(0, "definite");
    assertThat(InteriorPointSolver.defaults().solve(read).message())
        .contains("constraint 'budget'");
  }

  @Test
  void monomialsThatCannotOccurAreLeftOut() {
    List<Polynomial> z = Polynomial.unknowns(2);
    Polynomial x = z.get(0).pow(2);
    Polynomial y = z.get(1).pow(2);

    SumOfSquares motzkin = model.requireSumOfSquares(x.times(y).times(x.plus(y).minus(3)).plus(1));

    assertThat(motzkin.basis(0)).hasToString("[1, z0 z1, z0^2 z1, z0 z1^2]");
    assertThat(model.solve().status()).isEqualTo(Status.PRIMAL_INFEASIBLE);
  }

  /** The example of Nie and Demmel (2008), whose sparse bound is far below its dense one. */
  @Test
  void theSparseFormIsARestriction() {
    List<Polynomial> z = Polynomial.unknowns(3);
    Polynomial p =
        z.get(0)
            .pow(4)
            .plus(z.get(0).times(z.get(1)).minus(1).pow(2))
            .plus(z.get(1).times(z.get(2)).pow(2))
            .plus(z.get(2).pow(2).minus(1).pow(2));
    Variable t = model.variable();
    model.requireDenseSumOfSquares(p.minus(t));
    model.maximize(t);
    Model sparse = new Model();
    Variable u = sparse.variable();
    sparse.requireSumOfSquares(p.minus(u));
    sparse.maximize(u);

    assertThat(optimum()).isCloseTo(0.8498, within(1e-3));
    assertThat(sparse.solve().objective()).isLessThan(0.1);
  }

  static Stream<Arguments> largeValues() {
    return Stream.of(
        function("exp", v -> v.entry(0).exp(), 16, Math.exp(16)),
        function("fourth power", v -> v.entry(0).pow(4), 100, 1e8),
        function("square", v -> v.sumOfSquares(), 1e6, 1e12),
        function("log", v -> v.entry(0).times(1e-8).minus(v.entry(0).log()), 0, 1 - Math.log(1e8)));
  }

  /**
   * On the way to such an optimum, the point is within the tolerance of a ray in its largest
   * entry's unit.
   */
  @ParameterizedTest
  @MethodSource("largeValues")
  void aLargeOptimumIsNoRay(
      Function<AffineMatrix, Expression> function, double least, double value) {
    AffineMatrix x = model.vector("x", 1);
    model.requireAtLeast(x.entry(0), least);
    model.minimize(function.apply(x));

    assertThat(optimum()).isCloseTo(value, within(CLOSE * Math.abs(value)));
  }

  @Test
  void aFunctionOfConstantsIsAConstantAndOthersNameTheirCones() {
    Variable x = model.variable().named("x");
    model.maximize(x.log().plus(Expression.of(-2).abs()));

    assertThat(model.build().objectiveConstant()).isEqualTo(2);
    assertThat(model.build().names().constraints()).containsEntry(0, "log(x)");
  }
}
