package org.chordal.factored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.chordal.form.Reformulation;
import org.chordal.model.Problem;
import org.chordal.testing.RandomUnits;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AugmentedLagrangianTest {
  private static final double STEP = 1e-5;

  private static AugmentedLagrangian started(Problem problem) {
    StackedForm form =
        new StackedForm(
            problem.matrixVariables().isEmpty()
                ? problem
                : Reformulation.asDual(problem).problem());
    AugmentedLagrangian function = new AugmentedLagrangian(form, new Manifold(form));
    new Ranks(function).start();
    function.reweigh();
    return function;
  }

  @ParameterizedTest
  @EnumSource(Relaxation.class)
  void manifoldsAreRecognisedInAnyUnits(Relaxation family) {
    AugmentedLagrangian function = started(new RandomUnits(1).apply(family.of(30, 1)).problem());

    assertThat(IntStream.range(0, function.form.targets.length).allMatch(function.manifold::holds))
        .isEqualTo(family.isOnManifold);
  }

  @ParameterizedTest
  @EnumSource(Relaxation.class)
  void theGradientAndTheHessianMatchDifferences(Relaxation family) {
    AugmentedLagrangian function = started(family.of(30, 2));
    int order = function.form.order;
    DMatrixRMaj start = function.factor.copy();
    DMatrixRMaj tangent =
        RandomMatrices_DDRM.rectangle(start.numRows, start.numCols, -1, 1, new Random(3));
    function.manifold.project(start, tangent, 0, order);
    double slope = function.inner(function.gradient, tangent, 0, order);
    DMatrixRMaj product = start.createLike();
    function.hessianProduct(tangent, product);
    function.manifold.project(start, product, 0, order);

    function.moveTo(CommonOps_DDRM.add(start, STEP, tangent, null));
    double ahead = function.value;
    DMatrixRMaj change = function.gradient.copy();
    function.moveTo(CommonOps_DDRM.add(start, -STEP, tangent, null));
    CommonOps_DDRM.subtractEquals(change, function.gradient);
    function.manifold.project(start, change, 0, order);

    assertThat((ahead - function.value) / (2 * STEP))
        .isCloseTo(slope, within(1e-5 * Math.abs(slope)));
    assertThat(function.norm(CommonOps_DDRM.add(product, -0.5 / STEP, change, null)))
        .isLessThan(1e-5 * function.norm(product));
  }
}
