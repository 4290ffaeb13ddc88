package org.chordal.external;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A child and all that it starts. A launcher's children are adopted by the system once it exits, so
 * where {@code /proc} shows environments, they are also known by a mark that they inherit.
 */
final class ProcessTree {
  private static final String MARK = "CHORDAL_RUN";

  /** The time that a launcher gets to end its processes on other machines. */
  private static final int GRACE_SECONDS = 3;

  /** A process may start another while it is being ended. */
  private static final int MOST_SWEEPS = 20;

  final Process root;
  private final String mark = Long.toHexString(new Random().nextLong());

  ProcessTree(ProcessBuilder builder) throws IOException {
    builder.environment().put(MARK, mark);
    root = builder.start();
  }

  /** Asks the child to end, and then ends whatever is left. */
  void end() {
    List<ProcessHandle> left = root.isAlive() ? root.descendants().toList() : List.of();
    root.destroy();
    root.onExit().completeOnTimeout(root, GRACE_SECONDS, TimeUnit.SECONDS).join();
    root.destroyForcibly().onExit().join();
    left.forEach(ProcessHandle::destroyForcibly);
    for (int sweep = 0; sweep < MOST_SWEEPS && endMarked(); sweep++) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
    }
  }

  /** Whether there was one. */
  private boolean endMarked() {
    List<ProcessHandle> marked = ProcessHandle.allProcesses().filter(this::isMarked).toList();
    marked.forEach(ProcessHandle::destroyForcibly);
    return !marked.isEmpty();
  }

  private boolean isMarked(ProcessHandle process) {
    // This stream, unlike a channel, also reads while the thread is interrupted.
    try (InputStream in = new FileInputStream("/proc/" + process.pid() + "/environ")) {
      return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1)
          .contains(MARK + "=" + mark + "\0");
    } catch (IOException hiddenOrGone) {
      return false;
    }
  }
}
