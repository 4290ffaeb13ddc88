package org.chordal.io.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.GZIPOutputStream;

/** A file that is written beside its target, and replaces it only once it is whole. */
public final class StagedFile implements Closeable {
  /** Writes the content of a file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Each staged file, with the name that its user knows. */
  private static final Map<Path, Path> UNFINISHED = new ConcurrentHashMap<>();

  static {
    // Ctrl-C ends the JVM without closing anything.
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(() -> UNFINISHED.keySet().forEach(file -> file.toFile().delete())));
  }

  private final Path target;
  private final Path staged;

  public StagedFile(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "this is a folder, not a file");
    }
    // A device or a pipe must be written to, not replaced. A link is followed, not replaced.
    // Another stage's file needs no stage of its own.
    if (UNFINISHED.containsKey(file) || (Files.exists(file) && !Files.isRegularFile(file))) {
      target = file;
      staged = file;
      return;
    }
    target = Files.exists(file) ? file.toRealPath() : file;
    staged =
        target.resolveSibling(
            "." + Long.toHexString(new Random().nextLong()) + "-" + file.getFileName());
    try {
      UNFINISHED.put(Files.createFile(staged), file);
      copyPermissions(EnumSet.of(PosixFilePermission.OWNER_WRITE));
    } catch (FileSystemException failure) {
      throw new FileSystemException(
          file.toString(),
          null,
          failure instanceof NoSuchFileException
              ? "its folder does not exist"
              : "its folder cannot be written to");
    }
  }

  /** From the start, so that what replaces a private file is never open to others. */
  private void copyPermissions(Set<PosixFilePermission> permissions) {
    try {
      permissions.addAll(Files.getPosixFilePermissions(target));
      Files.setPosixFilePermissions(staged, permissions);
    } catch (IOException | UnsupportedOperationException noneToKeep) {
      // The target is new, or its file system has no such permissions.
    }
  }

  /** Writes a whole file, compressed if its name says so, or leaves what was there. */
  public static void write(Path file, Content content) throws IOException {
    try (StagedFile stage = new StagedFile(file)) {
      try (OutputStream raw = Files.newOutputStream(stage.path());
          OutputStream out =
              file.toString().toLowerCase(Locale.ROOT).endsWith(".gz")
                  ? new GZIPOutputStream(raw, 1 << 16)
                  : raw) {
        content.writeTo(out);
      } catch (IOException failure) {
        throw new IOException(
            "%s: writing failed: %s"
                .formatted(
                    UNFINISHED.getOrDefault(file, file),
                    failure instanceof FileSystemException named && named.getReason() != null
                        ? named.getReason()
                        : failure.getMessage()),
            failure);
      }
      stage.commit();
    }
  }

  /** Where to write. Its name ends like the target's. */
  public Path path() {
    return staged;
  }

  public void commit() throws IOException {
    if (!staged.equals(target)) {
      copyPermissions(EnumSet.noneOf(PosixFilePermission.class));
      Files.move(staged, target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  @Override
  public void close() throws IOException {
    if (!staged.equals(target)) {
      Files.deleteIfExists(staged);
      UNFINISHED.remove(staged);
    }
  }
}
