package org.chordal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class ModelTest {
  private final Model model = new Model();

  @Test
  void expressionsBecomeBlocks() {
    Variable t = model.variable();
    MatrixVariable x = model.psdVariable(2);
    model.requireAtMost(x.entry(1, 0).times(4).plus(t), 5);
    model.requirePsd(MatrixExpression.of(CommonOps_DDRM.diag(1, 2)).plusEntry(0, 1, t.times(3)));
    model.maximize(x.trace().minus(t).plus(7));
    assertThat(model.build())
        .isEqualTo(
            Problem.builder(-1)
                .sense(Sense.MAXIMIZE)
                .objectiveConstant(7)
                .constraint(
                    Block.builder(Cone.nonnegative(1))
                        .add(Block.CONSTANT, 0, 5)
                        .add(0, 0, -1)
                        .build())
                .constraint(
                    Block.builder(Cone.psd(2))
                        .add(Block.CONSTANT, 0, 1)
                        .add(Block.CONSTANT, 1, 2)
                        .add(0, 0, 1, 3)
                        .build())
                .matrixVariable(
                    Block.builder(Cone.psd(2))
                        .add(Block.CONSTANT, 0, 1)
                        .add(Block.CONSTANT, 1, 1)
                        .add(0, 0, 1, -2)
                        .build())
                .build());
  }

  @Test
  void aSumBuiltInALoopMayBeLong() {
    Variable t = model.variable();
    Expression sum = Expression.of(0);
    for (int i = 0; i < 200_000; i++) {
      sum = sum.plus(t);
    }
    model.minimize(sum);
    assertThat(model.build().costs()).containsExactly(200_000);
  }

  @Test
  void badValuesFailWhereTheyAreGiven() {
    MatrixVariable x = model.psdVariable(2);
    assertThatThrownBy(() -> x.dot(new DMatrixRMaj(3, 3))).hasMessageContaining("must be 2 x 2");
    assertThatThrownBy(() -> x.dot(new DMatrixRMaj(2, 2, true, 0, 1, 0, 0)))
        .hasMessageContaining("not symmetric: entry (0, 1) is 1.0");
    assertThatThrownBy(() -> x.dot(CommonOps_DDRM.diag(1, Double.NaN)))
        .hasMessageContaining("(1, 1) of the matrix is NaN");
    assertThatThrownBy(() -> x.entry(0, 2)).hasMessageContaining("outside");
    assertThatThrownBy(() -> model.requireEqual(x.trace(), Double.NaN)).hasMessageContaining("NaN");
    assertThatThrownBy(() -> x.trace().plus(new Model().variable()))
        .hasMessageContaining("different models");
    assertThatThrownBy(
            () ->
                model
                    .hermitianPsdVariable(2)
                    .dot(new DMatrixRMaj(2, 2), CommonOps_DDRM.identity(2)))
        .hasMessageContaining("not antisymmetric");
  }

  @Test
  void aHandleIsRefusedByASolutionOfAnotherProblem() {
    Variable t = model.variable();
    assertThat(Solution.builder(model.build(), 4).build().value(t.times(2))).isEqualTo(8);
    assertThatThrownBy(() -> Solution.builder(Problem.builder(0).build(), 4).build().value(t))
        .hasMessageContaining("must be recovered first");
  }

  @Test
  void aHermitianBlockMustBeAnEmbedding() {
    assertThatThrownBy(() -> Block.builder(Cone.hermitian(2)).add(0, 0, 2, 1).build())
        .hasMessageContaining("embedded Hermitian");
  }

  @Test
  void sharedPartsAreVisitedOnce() {
    Expression doubled = model.variable();
    for (int i = 0; i < 100; i++) {
      doubled = doubled.plus(doubled);
    }
    model.minimize(doubled);
    assertThat(model.build().costs()).containsExactly(0x1p100);
  }
}
