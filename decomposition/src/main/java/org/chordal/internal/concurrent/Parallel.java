package org.chordal.internal.concurrent;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Nested parallel loops on a bounded number of threads. Failures reach the caller unchanged, and
 * interrupting the caller stops the workers.
 */
public final class Parallel {
  private static final ThreadLocal<@Nullable Parallel> SCOPE = new ThreadLocal<>();

  private final int threads;
  private @Nullable ForkJoinPool pool;

  private static final class Worker extends ForkJoinWorkerThread {
    Worker(ForkJoinPool pool) {
      super(pool);
    }
  }

  private Parallel(int threads) {
    this.threads = threads;
  }

  /** Refuses a number of threads that no pool can have. */
  public static void requireThreads(int threads) {
    if (threads < 1 || threads > Short.MAX_VALUE) {
      throw new IllegalArgumentException(
          "the number of threads must be from 1 to 32,767, not " + threads);
    }
  }

  /** Runs work whose loops use this many threads, unless an enclosing call has set the number. */
  public static <T> T with(int threads, Supplier<T> work) {
    if (SCOPE.get() != null || Thread.currentThread() instanceof Worker) {
      return work.get();
    }
    Parallel scope = new Parallel(threads);
    SCOPE.set(scope);
    try {
      return work.get();
    } finally {
      SCOPE.remove();
      if (scope.pool != null) {
        scope.pool.shutdownNow();
      }
    }
  }

  /** Calls the body for 0 up to {@code count}, and returns when all calls have. */
  public static void forEach(int count, IntConsumer body) {
    if (Thread.currentThread() instanceof Worker worker) {
      fork(worker.getPool(), count, body);
      return;
    }
    Parallel scope = SCOPE.get();
    if (scope == null) {
      with(
          Runtime.getRuntime().availableProcessors(),
          () -> {
            forEach(count, body);
            return count;
          });
    } else if (scope.threads == 1 || count < 2) {
      for (int i = 0; i < count; i++) {
        body.accept(i);
      }
    } else {
      scope.submit(count, body);
    }
  }

  /** The results of the function for 0 up to {@code count}, in that order. */
  public static <T> List<T> map(int count, IntFunction<T> function) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    forEach(count, i -> results.set(i, function.apply(i)));
    return results;
  }

  private void submit(int count, IntConsumer body) {
    ForkJoinPool workers =
        pool != null ? pool : new ForkJoinPool(threads, Worker::new, null, false);
    pool = workers;
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    try {
      workers.submit(() -> guarded(() -> fork(workers, count, body), failure)).get();
    } catch (InterruptedException | ExecutionException stopped) {
      Thread.currentThread().interrupt();
      Interruption.check();
    }
    rethrow(failure);
  }

  private static void fork(ForkJoinPool workers, int count, IntConsumer body) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable drain =
        () -> {
          for (int i = next.getAndIncrement();
              i < count && failure.get() == null;
              i = next.getAndIncrement()) {
            // The pool clears a worker's interrupt between tasks.
            if (workers.isShutdown()) {
              throw new CancellationException("interrupted");
            }
            body.accept(i);
          }
        };
    ForkJoinTask.invokeAll(
        Stream.generate(() -> ForkJoinTask.adapt(() -> guarded(drain, failure)))
            .limit(Math.min(count, workers.getParallelism()))
            .toList());
    rethrow(failure);
  }

  /** Left to itself, the pool would rethrow a copy of a failure with another message. */
  private static void guarded(Runnable work, AtomicReference<@Nullable Throwable> failure) {
    try {
      work.run();
    } catch (RuntimeException | Error thrown) {
      failure.compareAndSet(null, thrown);
    }
  }

  private static void rethrow(AtomicReference<@Nullable Throwable> failure) {
    if (failure.get() instanceof RuntimeException thrown) {
      throw thrown;
    }
    if (failure.get() instanceof Error thrown) {
      throw thrown;
    }
  }
}
