package org.chordal.external;

import java.io.Closeable;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import org.chordal.progress.ProgressListener;
import org.jspecify.annotations.Nullable;

/** A private folder and the one child that runs in it. Neither outlives this object or the JVM. */
final class Workspace implements Closeable {
  private static final int POLL_MILLIS = 50;
  private static final int KEPT_LINES = 3;

  final Path folder = Files.createTempDirectory("chordal-");
  private final Thread cleanUpAtExit = new Thread(this::cleanUp);
  private final Deque<String> lastLines = new ArrayDeque<>();
  private volatile @Nullable Process child;

  Workspace() throws IOException {
    Runtime.getRuntime().addShutdownHook(cleanUpAtExit);
  }

  /** Returns the child's exit status, or nothing if the time ran out. */
  OptionalInt run(List<String> command, Duration limit, ProgressListener listener)
      throws IOException, InterruptedException {
    Path log = Files.write(folder.resolve("log"), new byte[0]);
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    child = process;
    process.getOutputStream().close();
    try (InputStream output = new FileInputStream(log.toFile())) {
      StringBuilder partial = new StringBuilder();
      boolean ended = false;
      while (!ended) {
        ended = process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
        relay(
            partial
                .append(new String(output.readAllBytes(), StandardCharsets.ISO_8859_1))
                .append(ended ? "\n" : ""),
            listener);
        if (!ended && Duration.ofNanos(System.nanoTime() - start).compareTo(limit) > 0) {
          return OptionalInt.empty();
        }
      }
      return OptionalInt.of(process.exitValue());
    }
  }

  private void relay(StringBuilder text, ProgressListener listener) {
    int end = text.lastIndexOf("\n") + 1;
    text.substring(0, end)
        .lines()
        .filter(line -> !line.isBlank())
        .forEach(
            line -> {
              listener.log(line);
              lastLines.addLast(line.strip());
              if (lastLines.size() > KEPT_LINES) {
                lastLines.removeFirst();
              }
            });
    text.delete(0, end);
  }

  String lastOutput() {
    return String.join(" / ", lastLines);
  }

  private void cleanUp() {
    Process process = child;
    if (process != null) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().onExit().join();
    }
    for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      file.delete();
    }
    folder.toFile().delete();
  }

  @Override
  public void close() {
    cleanUp();
    try {
      Runtime.getRuntime().removeShutdownHook(cleanUpAtExit);
    } catch (IllegalStateException alreadyExiting) {
      // The hook then runs too, and finds nothing left to do.
    }
  }
}
