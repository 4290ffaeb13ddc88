package org.chordal.interior.internal.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordal.dense.Kernels;
import org.chordal.interior.internal.newton.AssemblyTree;
import org.chordal.interior.internal.newton.NewtonPattern;
import org.chordal.interior.internal.newton.NewtonSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Each cone against central differences of its textbook barrier f, and against bisection. */
@ParameterizedClass
@MethodSource("org.chordal.interior.internal.cone.TestedCone#all")
class ConeBlockTest {
  private static final double MU = 0.7;
  private static final double SPACING = 2e-3;
  private static final int DIRECTIONS = 6;

  private final Random random = new Random(1);
  private final TestedCone cone;
  private final ConeBlock block;
  private final double[] x;
  private final double[] s;

  ConeBlockTest(TestedCone cone) {
    this.cone = cone;
    block = cone.block();
    x = cone.randomPoint(random);
    s = cone.slots(x);
  }

  @Test
  void centringAddsTheNegatedGradient() {
    assertDerivative(centralMultiplier(s), -MU, 1e-6);
  }

  @Test
  void theCentreIsItsOwnMultiplierAndGivesTheDegree() {
    double[] centre = cone.noSlots();
    block.setCentre(Math.sqrt(MU), centre);
    assertThat(centralMultiplier(centre)).containsExactly(centre, within(1e-12));
    assertThat(block.degree()).isEqualTo(Math.round(-derivative(x, List.of(x))));
  }

  @Test
  void onTheCentralPathTheScalingIsTheHessian() {
    assertThat(block.scale(s, centralMultiplier(s))).isTrue();
    double[] dx = cone.randomDirection(random);
    assertDerivative(scaled(cone.slots(dx)), MU, 1e-5, dx);
  }

  /** It is f'''[ds, inverse(f'') dy] / 2, and the predictor has dy = -mu f''(s + ds). */
  @Test
  void onTheCentralPathTheSecondOrderTermIsAThirdDerivative() {
    double[] y = centralMultiplier(s);
    assertThat(block.scale(s, y)).isTrue();
    double[] dx = cone.randomDirection(random);
    assertDerivative(
        correction(0, 0.8, y, cone.slots(dx)), -0.8 * MU / 2, cone.precision(), dx, sum(x, 1, dx));
  }

  @Test
  void offThePathTheScalingIsSymmetricAndMeetsBothSecantConditions() {
    double[] shadow = cone.slots(cone.randomPoint(random));
    double[] y = centralMultiplier(shadow);
    double[] central = centralMultiplier(s);
    assertThat(block.scale(s, y)).isTrue();
    assertThat(scaled(s)).containsExactly(y, within(1e-10));
    assertThat(scaled(shadow)).containsExactly(central, within(1e-7));
    double[] u = cone.slots(cone.randomDirection(random));
    double[] v = cone.slots(cone.randomDirection(random));
    assertThat(dot(u, scaled(v))).isCloseTo(dot(v, scaled(u)), within(1e-12));
    assertThat(dot(u, scaled(u))).isPositive();
  }

  @Test
  void theNewtonSystemHoldsTheScaling() {
    NewtonPattern pattern = new NewtonPattern(cone.variableCount());
    block.describe(pattern);
    NewtonSystem system = new NewtonSystem(pattern, new AssemblyTree(pattern), Kernels.java());
    assertThat(block.scale(s, centralMultiplier(cone.slots(cone.randomPoint(random))))).isTrue();
    assertThat(system.factor()).isTrue();
    double[] dx = cone.randomDirection(random);
    double[] solved = Arrays.copyOf(cone.adjoint(scaled(cone.slots(dx))), system.unknownCount());
    system.solve(solved);
    assertThat(Arrays.copyOf(solved, dx.length)).containsExactly(dx, within(1e-10));
  }

  @Test
  void stepsEndAtTheBoundary() {
    double[] y = centralMultiplier(cone.slots(cone.randomPoint(random)));
    assertThat(block.scale(s, y)).isTrue();
    for (int k = 0; k < DIRECTIONS; k++) {
      // Each direction leans toward the origin, so that it leaves the cone before the limit.
      double[] dx = sum(cone.randomDirection(random), -0.05, x);
      double[] dy = sum(cone.slots(cone.randomDirection(random)), -0.5, y);
      double primal = boundary(t -> cone.barrierAt(sum(x, t, dx)));
      double dual =
          boundary(t -> cone.dualBarrier().applyAsDouble(block.multiplierValue(sum(y, t, dy), 1)));
      assertStep(limit -> block.longestSlackStep(s, cone.slots(dx), limit), primal);
      assertStep(limit -> block.longestDualStep(y, dy, limit), dual);
    }
  }

  @Test
  void aSlackOutsideIsRefused() {
    assertThat(block.scale(sum(s, -2, s), centralMultiplier(s))).isFalse();
  }

  private void assertStep(DoubleUnaryOperator longest, double boundary) {
    assertThat(longest.applyAsDouble(3.7 * boundary) / boundary)
        .isBetween(1 - cone.precision(), 1 + 1e-9);
    assertThat(longest.applyAsDouble(boundary / 2)).isEqualTo(boundary / 2);
  }

  private static double boundary(DoubleUnaryOperator barrier) {
    double inside = 0;
    for (double stride = 512; stride > 1e-13; stride /= 2) {
      inside += Double.isFinite(barrier.applyAsDouble(inside + stride)) ? stride : 0;
    }
    assertThat(inside).isStrictlyBetween(0.0, 1000.0);
    return inside;
  }

  /** Compares slots, as a linear form, with a multiple of a derivative along given directions. */
  private void assertDerivative(
      double[] slots, double factor, double tolerance, double[]... along) {
    double[] actual = new double[DIRECTIONS];
    double[] expected = new double[DIRECTIONS];
    for (int k = 0; k < DIRECTIONS; k++) {
      double[] last = cone.randomDirection(random);
      actual[k] = dot(slots, cone.slots(last));
      expected[k] =
          factor * derivative(x, Stream.concat(Stream.of(along), Stream.of(last)).toList());
    }
    assertThat(actual)
        .containsExactly(expected, within(tolerance * Math.sqrt(dot(expected, expected))));
  }

  private double derivative(double[] at, List<double[]> along) {
    if (along.isEmpty()) {
      return cone.barrierAt(at);
    }
    List<double[]> rest = along.subList(1, along.size());
    return (derivative(sum(at, SPACING, along.get(0)), rest)
            - derivative(sum(at, -SPACING, along.get(0)), rest))
        / (2 * SPACING);
  }

  /** What the cone takes for -mu f'(slack). This changes its scaling. */
  private double[] centralMultiplier(double[] slack) {
    double[] y = cone.noSlots();
    block.setCentre(1, y);
    assertThat(block.scale(slack, y)).isTrue();
    return correction(MU, 0, y, cone.noSlots());
  }

  /** The correction after a predictor's step, for which dy = -y - H ds. */
  private double[] correction(double mu, double weight, double[] y, double[] ds) {
    double[] dy = sum(y, -2, y);
    block.subtractScaled(ds, dy);
    double[] result = cone.noSlots();
    block.addCorrection(mu, weight, ds, dy, result);
    return result;
  }

  private double[] scaled(double[] direction) {
    double[] negated = cone.noSlots();
    block.subtractScaled(direction, negated);
    return sum(negated, -2, negated);
  }

  private static double[] sum(double[] a, double factor, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] + factor * b[i]).toArray();
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
