package org.chordal.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.Status;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Cones of order 3 and 4 side by side, with entry (i, j) of cone k equal to 100 k + 10 i + j for i
 * &le; j.
 */
class PsdLayoutTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      LOWER_SCALED   | 11 12 13 22 23 33          | 11 12 13 14 22 23 24 33 34 44
      UPPER_SCALED   | 11 12 22 13 23 33          | 11 12 22 13 23 33 14 24 34 44
      UPPER_UNSCALED | 11 12 22 13 23 33          | 11 12 22 13 23 33 14 24 34 44
      SCS            | 11 12 13 22 23 33          | 11 12 13 14 22 23 24 33 34 44
      CLARABEL       | 11 12 22 13 23 33          | 11 12 22 13 23 33 14 24 34 44
      FULL           | 11 12 13 12 22 23 13 23 33 | 11 12 13 14 12 22 23 24 13 23 33 34 14 24 34 44
      """)
  void rowsAreWhereTheSolversExpectThem(PsdLayout layout, String first, String second) {
    double scale = layout.name().matches("FULL|.*UNSCALED") ? 1 : Math.sqrt(2);
    double[] b =
        IntStream.concat(
                Stream.of(first.split(" ")).mapToInt(Integer::parseInt),
                Stream.of(second.split(" ")).mapToInt(entry -> 100 + Integer.parseInt(entry)))
            .mapToDouble(entry -> entry % 100 % 11 == 0 ? entry : scale * entry)
            .toArray();
    DMatrixSparseCSC a =
        DConvertMatrixStruct.convert(new DMatrixRMaj(b), (DMatrixSparseCSC) null, 0);
    Problem problem =
        new ConicProgram(new double[1], a, b, List.of(Cone.psd(3), Cone.psd(4)), layout)
            .toProblem();
    for (int k = 0; k < 2; k++) {
      Block block = problem.constraints().get(k);
      assertThat(block.termCount()).isEqualTo(block.size() * (block.size() + 1));
      for (int t = 0; t < block.termCount(); t++) {
        assertThat(block.value(t))
            .isCloseTo(
                (block.index(t) == Block.CONSTANT ? 1 : -1)
                    * (100 * k + 10 * block.row(t) + block.column(t) + 11),
                within(1e-12));
      }
    }
    ConicProgram back = ConicProgram.of(problem, layout);
    assertThat(back.b()).containsExactly(b, within(1e-12));
    assertThat(Arrays.copyOf(back.a().nz_values, back.a().nz_length))
        .containsExactly(b, within(1e-12));
    Solution solution = back.toSolution(problem, new ConicPoint(new double[1], b, b), 1);
    assertThat(solution.slack(1).get(1, 3)).isCloseTo(124, within(1e-12));
    double trace =
        IntStream.range(0, 2)
            .mapToDouble(
                k ->
                    CommonOps_DDRM.trace(
                        CommonOps_DDRM.mult(
                            solution.slack(k).toDense(), solution.dual(k).toDense(), null)))
            .sum();
    assertThat(trace).isCloseTo(Arrays.stream(b).map(entry -> entry * entry).sum(), within(1e-6));
  }

  @Test
  void aFullMatrixMustBeSymmetric() {
    ConicProgram program =
        new ConicProgram(
            new double[1],
            new DMatrixSparseCSC(4, 1),
            new double[] {1, 2, 3, 1},
            List.of(Cone.psd(2)),
            PsdLayout.FULL);
    assertThatThrownBy(program::toProblem).hasMessageContaining("cone 0 is not symmetric in b");
  }

  /** The least t with t >= exp(1) has the slack (e, 1, 1) and the multiplier (1, 0, -e). */
  @ParameterizedTest
  @CsvSource({"LOWER_SCALED,0", "UPPER_SCALED,0", "SCS,2", "CLARABEL,2"})
  void theBoundOfAnExponentialConeComesLastOnlyOnRequest(PsdLayout layout, int bound) {
    Problem problem =
        Problem.builder(1)
            .constraint(
                Block.builder(Cone.exponential())
                    .add(0, 0, 1)
                    .add(Block.CONSTANT, 1, 1)
                    .add(Block.CONSTANT, 2, 1)
                    .build())
            .build();
    double[] s = {1, 1, 1};
    double[] y = new double[3];
    s[bound] = Math.E;
    y[bound] = 1;
    y[2 - bound] = -Math.E;

    ConicProgram program = ConicProgram.of(problem, layout);
    Solution solution =
        program.toSolution(problem, new ConicPoint(new double[] {Math.E}, s, y), 1e-9);

    assertThat(program.a().get(bound, 0)).isEqualTo(-1);
    assertThat(program.toProblem()).isEqualTo(problem);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(program.toPoint(solution).y()).isEqualTo(y);
  }
}
