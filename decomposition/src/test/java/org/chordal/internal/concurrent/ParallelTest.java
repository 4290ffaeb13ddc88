package org.chordal.internal.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParallelTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void nestedLoopsVisitEachIndexOnce(int threads) {
    List<List<Integer>> found =
        Parallel.with(threads, () -> Parallel.map(60, i -> Parallel.map(50, j -> 50 * i + j)));

    assertThat(found.stream().flatMap(List::stream).toList())
        .isEqualTo(IntStream.range(0, 3000).boxed().toList());
  }

  @Test
  void aFailureReachesTheCallerUnchanged() {
    RuntimeException failure = new ArithmeticException();
    IntFunction<Integer> body =
        i -> {
          if (i == 17) {
            throw failure;
          }
          return i;
        };

    assertThatThrownBy(() -> Parallel.with(4, () -> Parallel.map(9, i -> Parallel.map(40, body))))
        .isSameAs(failure);
  }

  @Test
  void noMoreThreadsWorkThanWereAskedFor() {
    List<List<Thread>> found =
        Parallel.with(
            3, () -> Parallel.map(200, i -> Parallel.map(200, j -> Thread.currentThread())));

    assertThat(found.stream().flatMap(List::stream).distinct()).hasSizeLessThanOrEqualTo(3);
  }
}
