package org.chordal.external;

import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A private folder and the processes that run in it. Neither outlives this object or the JVM. */
final class Workspace implements Closeable {
  private static final int POLL_MILLIS = 50;

  final Path folder;
  private final Thread cleanUpAtExit = new Thread(this::cleanUp);
  private volatile @Nullable ProcessTree running;

  /** The folder is made inside another, or else among the system's temporary files. */
  Workspace(@Nullable Path parent) throws IOException {
    folder =
        (parent == null
                ? Files.createTempDirectory("chordal-")
                : Files.createTempDirectory(parent, "chordal-"))
            .toAbsolutePath();
    Runtime.getRuntime().addShutdownHook(cleanUpAtExit);
  }

  /** Returns the child's exit status, or nothing if the time or the transcript's room ran out. */
  OptionalInt run(List<String> command, Duration limit, Transcript transcript)
      throws IOException, InterruptedException {
    Path log = Files.write(folder.resolve("log"), new byte[0]);
    long start = System.nanoTime();
    ProcessTree tree =
        new ProcessTree(
            new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile()));
    running = tree;
    tree.root.getOutputStream().close();
    try (InputStream output = new FileInputStream(log.toFile())) {
      boolean ended = false;
      while (!ended) {
        ended = tree.root.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
        transcript.readFrom(output);
        boolean isLate = Duration.ofNanos(System.nanoTime() - start).compareTo(limit) > 0;
        if (!ended && (isLate || transcript.isFull())) {
          return OptionalInt.empty();
        }
      }
      return OptionalInt.of(tree.root.exitValue());
    } finally {
      tree.end();
      running = null;
      transcript.endLine();
    }
  }

  private void cleanUp() {
    ProcessTree tree = running;
    if (tree != null) {
      tree.end();
    }
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException | UncheckedIOException gone) {
      // The hook and the owner may both be here, and a leftover must not cost the result.
    }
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
