package org.chordal.internal.concurrent;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The time at which a thread's work ends. {@link Interruption#check()} looks at it, in that thread
 * and in those that help with its {@link Parallel} loops.
 */
public final class Deadline {
  /** What a result says when it was cut short. */
  public static final String REACHED = "the time limit was reached";

  /** A century, which is as good as never, and whose nanoseconds fit in a long. */
  private static final Duration LONGEST = Duration.ofDays(36_500);

  private static final Deadline NONE = new Deadline(LONGEST);
  private static final ThreadLocal<Deadline> CURRENT = ThreadLocal.withInitial(() -> NONE);

  private final long nanoTime;

  /** Unwinds the work up to the call of {@link #within} that set the deadline. */
  private static final class Passed extends RuntimeException {
    private static final long serialVersionUID = 1;

    Passed() {
      super(REACHED);
    }
  }

  private Deadline(Duration limit) {
    nanoTime = System.nanoTime() + (limit.compareTo(LONGEST) < 0 ? limit : LONGEST).toNanos();
  }

  /** So long from now, or at this thread's present deadline if that is sooner. */
  public static Deadline after(Duration limit) {
    Deadline own = new Deadline(limit);
    return own.nanoTime - current().nanoTime < 0 ? own : current();
  }

  static Deadline current() {
    return CURRENT.get();
  }

  /** Does work that has to be finished, such as saving the result of work that was cut short. */
  public static <T> T suspendedFor(Supplier<T> work) {
    return NONE.apply(work);
  }

  /** The result of the work, unless this deadline passes first. */
  public <T> Optional<T> within(Supplier<T> work) {
    try {
      return Optional.of(apply(work));
    } catch (Passed passed) {
      return Optional.empty();
    }
  }

  <T> T apply(Supplier<T> work) {
    Deadline outer = current();
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** Negative once it has passed. */
  public Duration left() {
    return Duration.ofNanos(nanoTime - System.nanoTime());
  }

  void check() {
    if (this != NONE && System.nanoTime() - nanoTime > 0) {
      throw new Passed();
    }
  }
}
