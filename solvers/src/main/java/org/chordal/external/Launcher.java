package org.chordal.external;

import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.chordal.io.FormatException;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.StopReason;
import org.chordal.progress.ProgressListener;
import org.chordal.split.Backend;
import org.jspecify.annotations.Nullable;

/** The settings of an {@link ExternalSolver}, and one run of its process in a private folder. */
record Launcher(
    Adapter.Facts facts,
    List<String> command,
    @Nullable Path folder,
    double tolerance,
    ProgressListener listener,
    Optional<Solution> start) {
  /** Writes a run's files into a folder, and returns the arguments that name them. */
  interface Input {
    List<String> write(Path folder) throws IOException;
  }

  /** Reads what the run left in that folder. */
  interface Output {
    Backend.Outcome read(Path folder, Transcript transcript) throws IOException;
  }

  /** A run that leaves no result is a failure on this problem. */
  Backend.Outcome run(Problem problem, Duration limit, Input input, Output output) {
    Transcript transcript = new Transcript(listener, facts.complaint());
    BiFunction<StopReason, String, Backend.Outcome> failed =
        (reason, message) ->
            new Backend.Outcome(Solution.failed(problem, message), transcript.iterations(), reason);
    Optional<Path> executable = findExecutable();
    if (executable.isEmpty()) {
      boolean isUsual =
          command.equals(List.of(facts.executable()))
              || (command.size() == 1 && Path.of(command.get(0)).isAbsolute());
      return failed.apply(
          StopReason.UNAVAILABLE,
          command.get(0)
              + " was not found"
              + (isUsual ? "; " + facts.installation() : ", or may not be run"));
    }
    try (Workspace workspace = new Workspace(folder)) {
      List<String> words = new ArrayList<>(command);
      words.set(0, executable.get().toString());
      words.addAll(input.write(workspace.folder));
      listener.progress("running " + facts.name(), 0);
      OptionalInt status = workspace.run(words, limit, transcript);
      listener.progress("running " + facts.name(), 1);
      if (status.isEmpty() && transcript.isFull()) {
        return failed.apply(
            StopReason.UNAVAILABLE,
            "%s was ended after printing %s MiB: %s"
                .formatted(facts.name(), Transcript.MOST_BYTES >> 20, transcript.lastWords()));
      }
      if (status.isEmpty()) {
        return failed.apply(StopReason.TIME_LIMIT, facts.name() + " reached the time limit");
      }
      try {
        return output.read(workspace.folder, transcript);
      } catch (FormatException | NoSuchFileException | EOFException unusable) {
        return failed.apply(
            StopReason.NUMERICAL_ERROR,
            "%s ended with status %s and no usable solution: %s"
                .formatted(
                    executable.get().getFileName(), status.getAsInt(), transcript.lastWords()));
      }
    } catch (IOException failure) {
      return failed.apply(
          StopReason.UNAVAILABLE, facts.name() + " could not be run: " + failure.getMessage());
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }

  private Optional<Path> findExecutable() {
    // Unlike a path, a file takes a name that the locale cannot encode, as an entry of PATH may be.
    File name = new File(command.get(0));
    Stream<File> places =
        name.getParent() != null
            ? Stream.of(name)
            : Stream.of(
                    Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
                .filter(place -> !place.isEmpty())
                .flatMap(
                    place -> Stream.of("", ".exe").map(suffix -> new File(place, name + suffix)));
    return places
        .filter(file -> file.isFile() && file.canExecute())
        .map(file -> file.toPath().toAbsolutePath())
        .findFirst();
  }
}
