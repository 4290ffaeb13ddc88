package org.chordal.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chordal.internal.matrix.Dense;
import org.chordal.testing.Graphs;
import org.chordal.tree.CliqueTree;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;

class CliqueTermsTest {
  @Property(seed = "22")
  void theTermsAreSemidefiniteAndAddUp(@ForAll long seed) {
    CliqueTree tree = Graphs.randomTree(seed, 25);
    Random random = new Random(seed);
    ChordalMatrix matrix =
        ChordalMatrix.sum(
            tree,
            IntStream.range(0, tree.cliqueCount())
                .mapToObj(
                    k ->
                        RandomMatrices_DDRM.rectangle(
                            tree.cliqueSize(k), 1 + random.nextInt(4), -1, 1, random))
                .map(factor -> CommonOps_DDRM.multTransB(factor, factor, null))
                .toList());
    List<DMatrixRMaj> terms = CliqueTerms.of(matrix);
    assertThat(terms).allMatch(term -> Dense.indefiniteness(term) < 1e-7);
    ChordalMatrix.sum(tree, terms)
        .forEachEntry(
            (row, column, value) ->
                assertThat(value).isCloseTo(matrix.get(row, column), within(1e-9)));
  }

  @Test
  void anIndefiniteMatrixIsRefused() {
    CliqueTree tree = CliqueTree.of(3, new int[][] {{0, 1}, {1, 2}}, new int[] {1, -1});
    ChordalMatrix matrix =
        ChordalMatrix.of(tree, new DMatrixRMaj(3, 3, true, 1, 0.9, 0, 0, 1, 0.9, 0, 0, 1));
    assertThatThrownBy(() -> CliqueTerms.of(matrix)).hasMessageContaining("clique 1");
  }
}
