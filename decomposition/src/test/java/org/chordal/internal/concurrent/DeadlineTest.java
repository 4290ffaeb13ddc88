package org.chordal.internal.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class DeadlineTest {
  private static final Duration PAST = Duration.ofSeconds(-1);

  private static int checked() {
    Interruption.check();
    return 7;
  }

  @Test
  void workEndsOnlyOnceItsDeadlineHasPassed() {
    assertThat(Deadline.after(PAST).within(DeadlineTest::checked)).isEmpty();
    assertThat(Deadline.after(Duration.ofSeconds(Long.MAX_VALUE)).within(DeadlineTest::checked))
        .contains(7);
    assertThat(checked()).isEqualTo(7);
  }

  @Test
  void anInnerDeadlineIsNoLaterThanTheOuterOne() {
    assertThat(Deadline.after(PAST).within(() -> Deadline.after(Duration.ofDays(1)).left()))
        .hasValueSatisfying(left -> assertThat(left).isNegative());
  }

  @Test
  void suspendedWorkIsFinished() {
    assertThat(Deadline.after(PAST).within(() -> Deadline.suspendedFor(DeadlineTest::checked)))
        .contains(7);
  }

  @Test
  @Timeout(60)
  void theHelpersOfALoopEndTooAndCanBeUsedAgain() {
    Phaser bothBusy = new Phaser(2);
    AtomicInteger running = new AtomicInteger();
    List<Integer> later =
        Parallel.with(
            2,
            () -> {
              Deadline soon = Deadline.after(Duration.ofSeconds(1));
              assertThat(soon.within(() -> Parallel.map(2, k -> spin(bothBusy, running))))
                  .isEmpty();
              assertThat(running).hasValue(0);
              return Parallel.map(2, k -> checked());
            });
    assertThat(later).containsExactly(7, 7);
  }

  private static int spin(Phaser bothBusy, AtomicInteger running) {
    running.incrementAndGet();
    bothBusy.arriveAndAwaitAdvance();
    try {
      while (true) {
        Interruption.check();
      }
    } finally {
      running.decrementAndGet();
    }
  }
}
