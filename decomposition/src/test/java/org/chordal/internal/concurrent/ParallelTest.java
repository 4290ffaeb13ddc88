package org.chordal.internal.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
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

  @Property(seed = "9", tries = 50)
  void aScheduleKeepsTheOrderOfItsTree(@ForAll long seed) {
    Random random = new Random(seed);
    int n = random.nextInt(400);
    int reach = 1 + random.nextInt(30);
    int[] parents =
        IntStream.range(0, n)
            .map(k -> k + 1 + random.nextInt(reach))
            .map(parent -> parent < n ? parent : -1)
            .toArray();
    TreeSchedule schedule = new TreeSchedule(parents, k -> 1, 1 + random.nextInt(20));
    AtomicInteger clock = new AtomicInteger();
    int[] up = new int[n];
    int[] down = new int[n];

    assertThat(schedule.upward(k -> (up[k] = clock.incrementAndGet()) > 0)).isTrue();
    assertThat(schedule.downward(k -> (down[k] = clock.incrementAndGet()) > 0)).isTrue();

    assertThat(clock.get()).isEqualTo(2 * n);
    assertThat(IntStream.range(0, n).filter(k -> parents[k] >= 0))
        .allMatch(k -> 0 < up[k] && up[k] < up[parents[k]] && down[k] > down[parents[k]]);
    assertThat(schedule.upward(k -> k != n / 2)).isEqualTo(n == 0);
  }
}
