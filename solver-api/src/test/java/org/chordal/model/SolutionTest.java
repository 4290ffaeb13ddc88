package org.chordal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class SolutionTest {
  /** Minimise x with x - 1 &ge; 0. */
  private static final Problem BOUND =
      Problem.builder(1)
          .constraint(
              Block.builder(Cone.nonnegative(1)).add(0, 0, 1).add(Block.CONSTANT, 0, -1).build())
          .build();

  private static Solution point(Problem problem, double x, double[] slack, double[] dual) {
    return Solution.builder(problem, x)
        .constraint(SymmetricMatrix.diagonal(slack), SymmetricMatrix.diagonal(dual))
        .build();
  }

  @Test
  void aValuePrintsItsFirstEntries() {
    SymmetricMatrix embedding =
        SymmetricMatrix.dense(
            new DMatrixRMaj(
                new double[][] {{2, 0, 1, -3}, {0, 2, 3, 1}, {1, 3, 7, 0}, {-3, 1, 0, 7}}));

    assertThat(SymmetricMatrix.diagonal(1, 2.5))
        .hasToString("symmetric matrix of order 2 [1, 0; 0, 2.5]");
    assertThat(SymmetricMatrix.diagonal(new double[100_000]).toString())
        .endsWith("0, ...; ...]")
        .hasSizeLessThan(400);
    assertThat(new HermitianMatrix(embedding, false))
        .hasToString("Hermitian matrix of order 2 [2, 1+3i; 1-3i, 7]");
  }

  @Test
  void eachErrorHasItsDimacsScale() {
    Solution wrong = point(BOUND, 4, new double[] {-2}, new double[] {-3});
    assertThat(wrong.errors())
        .isEqualTo(new Errors(4 / 2.0, 3 / 2.0, 5 / 2.0, 2 / 2.0, 7 / 8.0, 6 / 8.0));
    assertThat(wrong.status()).isEqualTo(Status.INACCURATE);
    assertThat(point(BOUND, 1, new double[] {0}, new double[] {1}).status())
        .isEqualTo(Status.OPTIMAL);
  }

  @Test
  void raysAreRecognised() {
    Problem empty =
        Problem.builder(1)
            .constraint(
                Block.builder(Cone.nonnegative(2))
                    .add(0, 0, 1)
                    .add(Block.CONSTANT, 0, -1)
                    .add(0, 1, -1)
                    .build())
            .build();
    assertThat(point(empty, 0, new double[2], new double[] {1, 1}).status())
        .isEqualTo(Status.PRIMAL_INFEASIBLE);
    Problem unbounded =
        Problem.builder(1).sense(Sense.MAXIMIZE).constraint(BOUND.constraints().get(0)).build();
    assertThat(point(unbounded, 1, new double[] {1}, new double[1]).objective())
        .isEqualTo(Double.POSITIVE_INFINITY);
  }

  @Test
  void everyConeKnowsItsBoundary() {
    double[][] boundary = {{5, 3, 4}, {1, 2, 2}, {Math.E, 1, 1}, {1, -1, -1}, {1, 4, 2}, {1, 4, 4}};
    List<Cone> cones =
        List.of(
            Cone.secondOrder(3),
            Cone.rotatedSecondOrder(3),
            Cone.exponential(),
            Cone.dualExponential(),
            Cone.power(3, 1, 1),
            Cone.dualPower(3, 1, 1));
    for (int k = 0; k < cones.size(); k++) {
      assertThat(
              new ConeValue(cones.get(k), SymmetricMatrix.diagonal(boundary[k]), false).violation())
          .isLessThan(1e-12);
      boundary[k][0] -= 0.01;
      assertThat(
              new ConeValue(cones.get(k), SymmetricMatrix.diagonal(boundary[k]), false).violation())
          .isBetween(1e-3, 0.011);
    }
  }

  @Test
  void valuesThatDoNotFitAreRefused() {
    assertThatThrownBy(() -> point(BOUND, 1, new double[2], new double[1]))
        .hasMessageContaining("constraint 0");
    assertThatThrownBy(() -> point(BOUND, 1, new double[] {Double.NaN}, new double[1]))
        .hasMessageContaining("NaN");
  }

  @Test
  void aGainThatIsMereRoundingProvesNothing() {
    Problem twice =
        Problem.builder(0)
            .constraint(
                Block.builder(Cone.zero(2))
                    .add(0, 0, 1)
                    .add(0, 1, 1)
                    .add(Block.CONSTANT, 0, 0.3)
                    .add(Block.CONSTANT, 1, 0.1 + 0.2)
                    .build())
            .build();
    assertThat(point(twice, 5, new double[2], new double[] {1e18, -1e18}).status())
        .isEqualTo(Status.INACCURATE);
  }

  @Test
  void aLargeCoefficientElsewhereDoesNotMakeARay() {
    Problem feasible =
        Problem.builder(1)
            .constraint(
                Block.builder(Cone.nonnegative(2))
                    .add(0, 0, 1)
                    .add(Block.CONSTANT, 0, -1)
                    .add(0, 1, 1e6)
                    .build())
            .build();
    assertThat(point(feasible, 0, new double[2], new double[] {1, 0}).status())
        .isEqualTo(Status.INACCURATE);
  }

  /** Of x - y = 1 and x - y = 2, one is off by 1, which is nothing beside huge terms. */
  @Test
  void aHugePointHidesNoResidual() {
    Block.Builder rows = Block.builder(Cone.zero(2));
    for (int row = 0; row < 2; row++) {
      rows.add(0, row, 1).add(1, row, -1).add(Block.CONSTANT, row, -1 - row);
    }
    for (double size : new double[] {1e9, 1e18}) {
      Solution huge =
          Solution.builder(Problem.builder(0, 0).constraint(rows.build()).build(), size + 1, size)
              .constraint(SymmetricMatrix.diagonal(0, 0), SymmetricMatrix.diagonal(0, 0))
              .build();
      assertThat(huge.relativeError()).isGreaterThan(1e-2);
    }
  }

  @Test
  void aLargeHeadHidesNothingInARotatedCone() {
    Block ball =
        Block.builder(Cone.rotatedSecondOrder(3))
            .add(Block.CONSTANT, 0, 1e10)
            .add(Block.CONSTANT, 1, 1e-10)
            .add(0, 2, 1)
            .build();
    Solution outside =
        point(
            Problem.builder(-1).constraint(ball).build(),
            50,
            new double[] {1e10, 1e-10, 50},
            new double[] {2.5e-9, 2.5e11, -1});
    assertThat(outside.status()).isEqualTo(Status.INACCURATE);
  }

  /** Of x &ge; 1e9 and x &ge; 1 many times over, the fit follows the many. */
  @Test
  void oneLargeConstantMakesNoRay() {
    Block.Builder rows = Block.builder(Cone.nonnegative(40));
    for (int row = 0; row < 40; row++) {
      rows.add(0, row, 1).add(Block.CONSTANT, row, row == 0 ? -1e9 : -1);
    }
    double[] first = new double[40];
    first[0] = 1;
    assertThat(
            point(Problem.builder(1).constraint(rows.build()).build(), 0, new double[40], first)
                .status())
        .isEqualTo(Status.INACCURATE);
  }

  @Test
  void aLooseBoundDoesNotMakeAHugeSolutionImpossible() {
    Problem problem =
        Problem.builder(1)
            .constraint(
                Block.builder(Cone.exponential())
                    .add(0, 0, 1)
                    .add(Block.CONSTANT, 1, 1)
                    .add(Block.CONSTANT, 2, 50)
                    .build())
            .constraint(
                Block.builder(Cone.nonnegative(1))
                    .add(0, 0, -1)
                    .add(Block.CONSTANT, 0, 1e30)
                    .build())
            .build();
    Solution nearRay =
        Solution.builder(problem, 0)
            .constraint(
                SymmetricMatrix.diagonal(0, 0, 0), SymmetricMatrix.diagonal(1e-10, 22.03, -1))
            .constraint(SymmetricMatrix.diagonal(0), SymmetricMatrix.diagonal(0))
            .build();
    assertThat(nearRay.status()).isEqualTo(Status.INACCURATE);
  }

  @Test
  void tinyNumbersProveNothingFalse() {
    Block interval =
        Block.builder(Cone.nonnegative(2))
            .add(0, 0, 1)
            .add(0, 1, -1)
            .add(Block.CONSTANT, 1, 1)
            .build();
    assertThat(
            point(
                    Problem.builder(1).constraint(interval).build(),
                    0,
                    new double[2],
                    new double[] {-1e-170, -1e-170})
                .status())
        .isEqualTo(Status.INACCURATE);
    Block tiny =
        Block.builder(Cone.nonnegative(1)).add(0, 0, 1).add(Block.CONSTANT, 0, -1e-200).build();
    assertThat(
            point(
                    Problem.builder(1e-200).constraint(tiny).build(),
                    0,
                    new double[1],
                    new double[] {1})
                .status())
        .isEqualTo(Status.INACCURATE);
  }

  @Test
  void onlySharedDigitsArePrinted() {
    assertThat(point(BOUND, 1.00123, new double[] {0.00123}, new double[] {1}).toString())
        .contains("objective 1.0, dual objective 1.0,");
  }

  @Test
  void aFractionalIntegerIsNotOptimal() {
    Problem half =
        Problem.builder(1)
            .integers(0)
            .constraint(
                Block.builder(Cone.nonnegative(1))
                    .add(0, 0, 1)
                    .add(Block.CONSTANT, 0, -0.5)
                    .build())
            .build();
    assertThat(point(half, 0.5, new double[] {0}, new double[] {1}).status())
        .isEqualTo(Status.INACCURATE);
  }
}
