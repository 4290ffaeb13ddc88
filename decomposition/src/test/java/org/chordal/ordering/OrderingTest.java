package org.chordal.ordering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chordal.internal.IntArrays;
import org.chordal.pattern.SparsityPattern;
import org.chordal.testing.Graphs;
import org.chordal.tree.SymbolicCholesky;
import org.junit.jupiter.api.Test;

class OrderingTest {
  private static final List<Ordering> ORDERINGS =
      List.of(Ordering.amd(), Ordering.maximumCardinality(), Ordering.natural());

  private static long nonzeros(SparsityPattern pattern, Ordering ordering) {
    return SymbolicCholesky.of(pattern, ordering.order(pattern)).nonzeros();
  }

  @Property(seed = "2", tries = 100)
  void everyOrderingIsAPermutation(@ForAll long seed) {
    SparsityPattern pattern = Graphs.random(seed, 300);
    for (Ordering ordering : ORDERINGS) {
      assertThat(Arrays.stream(ordering.order(pattern)).sorted().toArray())
          .isEqualTo(IntArrays.identity(pattern.order()));
    }
  }

  @Test
  void theEmptyPatternHasTheEmptyOrder() {
    assertThat(ORDERINGS)
        .allSatisfy(
            ordering -> assertThat(ordering.order(SparsityPattern.builder(0).build())).isEmpty());
  }

  @Test
  void amdPutsDenseRowsLast() {
    assertThat(Ordering.amd().order(Graphs.arrow(100_000, 2))).endsWith(0, 1);
  }

  @Test
  void amdFillsALatticeFarLessThanItsBand() {
    SparsityPattern lattice = Graphs.lattice(60, 60);
    assertThat(nonzeros(lattice, Ordering.amd()))
        .isLessThan(nonzeros(lattice, Ordering.natural()) / 3);
  }

  @Test
  void aGivenPermutationIsChecked() {
    assertThatThrownBy(() -> Ordering.of(0, 2, 2)).hasMessageContaining("2 at place 2 is repeated");
    assertThatThrownBy(() -> nonzeros(Graphs.band(3, 1), Ordering.of(1, 0)))
        .hasMessageContaining("the order is 3");
  }
}
