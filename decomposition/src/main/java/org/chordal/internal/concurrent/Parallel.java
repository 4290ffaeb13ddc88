package org.chordal.internal.concurrent;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.chordal.failure.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Nested parallel loops on a bounded number of threads, of which the caller is one. Failures reach
 * the caller unchanged, and interrupting the caller stops the workers.
 *
 * <p>A solver runs thousands of loops that take under a millisecond. A fork-join pool would put the
 * caller to sleep for each, and wait for two threads to wake; here a loop that no worker reaches in
 * time costs next to nothing.
 */
public final class Parallel {
  private static final ThreadLocal<@Nullable Member> MEMBER = new ThreadLocal<>();

  private final int threads;

  // These are guarded by this object, which is notified when a loop opens or ends.
  private final List<Thread> workers = new ArrayList<>();
  private final List<Loop> open = new ArrayList<>();
  private boolean isClosed;

  /** A thread's team, and how deep the loop lies whose body it is running. */
  private static final class Member {
    private final Parallel team;
    private int depth;

    Member(Parallel team) {
      this.team = team;
    }
  }

  private static final class Loop {
    private final int count;
    private final IntConsumer body;
    private final int depth;
    private final Deadline deadline = Deadline.current();
    private final AtomicInteger next = new AtomicInteger();
    private volatile @Nullable Throwable failure;
    private int helpers;

    Loop(int count, IntConsumer body, int depth) {
      this.count = count;
      this.body = body;
      this.depth = depth;
    }

    boolean hasWork() {
      return next.get() < count && failure == null;
    }

    Loop drain(Member member) {
      int outer = member.depth;
      member.depth = depth;
      try {
        for (int i = next.getAndIncrement();
            i < count && failure == null;
            i = next.getAndIncrement()) {
          Interruption.check();
          body.accept(i);
        }
      } catch (RuntimeException | Error thrown) {
        failure = failure == null ? thrown : failure;
      } finally {
        member.depth = outer;
      }
      return this;
    }
  }

  private Parallel(int threads) {
    this.threads = threads;
  }

  /** Refuses a number of threads that makes no sense. */
  public static void requireThreads(int threads) {
    if (threads < 1 || threads > Short.MAX_VALUE) {
      throw new BadInputException("the number of threads must be from 1 to 32,767, not " + threads);
    }
  }

  /** Runs work whose loops use this many threads, unless an enclosing call has set the number. */
  public static <T> T with(int threads, Supplier<T> work) {
    if (MEMBER.get() != null) {
      return work.get();
    }
    Parallel team = new Parallel(threads);
    MEMBER.set(new Member(team));
    try {
      return work.get();
    } finally {
      MEMBER.remove();
      team.close();
    }
  }

  /** Calls the body for 0 up to {@code count}, and returns when all calls have. */
  public static void forEach(int count, IntConsumer body) {
    Member member = MEMBER.get();
    if (count < 2 || (member != null && member.team.threads == 1)) {
      for (int i = 0; i < count; i++) {
        Interruption.check();
        body.accept(i);
      }
    } else if (member == null) {
      with(
          Runtime.getRuntime().availableProcessors(),
          () -> {
            forEach(count, body);
            return count;
          });
    } else {
      member.team.run(new Loop(count, body, member.depth + 1), member);
    }
  }

  /** The results of the function for 0 up to {@code count}, in that order. */
  public static <T> List<T> map(int count, IntFunction<T> function) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    forEach(count, i -> results.set(i, function.apply(i)));
    return results;
  }

  private void run(Loop loop, Member member) {
    offer(loop);
    loop.drain(member);
    withdraw(loop);
    if (!(loop.failure instanceof CancellationException)) {
      help(member, loop);
    }
    if (loop.failure instanceof RuntimeException thrown) {
      throw thrown;
    }
    if (loop.failure instanceof Error thrown) {
      throw thrown;
    }
  }

  private synchronized void offer(Loop loop) {
    open.add(loop);
    int wanted = Math.min(threads - 1, open.size() * (loop.count - 1));
    while (workers.size() < wanted && !isClosed) {
      Thread worker = new Thread(this::work, "chordal-worker");
      worker.setDaemon(true);
      workers.add(worker);
      worker.start();
    }
    notifyAll();
  }

  private synchronized void withdraw(Loop loop) {
    open.remove(loop);
  }

  private void work() {
    Member member = new Member(this);
    MEMBER.set(member);
    try {
      help(member, null);
    } catch (CancellationException closed) {
      // The team's work is over, and its caller has the outcome.
    }
  }

  /**
   * Works on other loops until the awaited one has no helpers left, or for good if there is none.
   */
  private void help(Member member, @Nullable Loop awaited) {
    for (Loop loop = join(awaited); loop != null; loop = join(awaited)) {
      Loop joined = loop;
      leave(joined.deadline.apply(() -> joined.drain(member)));
    }
  }

  /**
   * A thread that waits takes only deeper loops, so that it never re-enters a body that it is in.
   */
  private synchronized @Nullable Loop join(@Nullable Loop awaited) {
    while (awaited == null || awaited.helpers > 0) {
      for (Loop loop : open) {
        if (!isClosed && loop.hasWork() && (awaited == null || loop.depth > awaited.depth)) {
          loop.helpers++;
          return loop;
        }
      }
      try {
        wait();
      } catch (InterruptedException stopped) {
        Thread.currentThread().interrupt();
        Interruption.check();
      }
    }
    return null;
  }

  private synchronized void leave(Loop loop) {
    if (--loop.helpers == 0) {
      notifyAll();
    }
  }

  private synchronized void close() {
    isClosed = true;
    for (Thread worker : workers) {
      worker.interrupt();
    }
  }
}
