package org.chordal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.chordal.io.FormatException;
import org.chordal.io.ReadOptions;
import org.chordal.io.internal.StagedFile;
import org.chordal.io.matrixmarket.MatrixMarketFormat;
import org.chordal.io.sdpa.SdpaFormat;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.pattern.SparsityPattern;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The original problem, as every command takes it. */
final class InputFile {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Parameters(index = "0", paramLabel = "FILE", description = "The original problem.")
  private Path file;

  Path path() {
    return file;
  }

  Problem readProblem() throws IOException {
    if (isPattern()) {
      throw new FormatException(
          file, "this is a Matrix Market pattern, not a problem; 'chordal analyze' takes patterns");
    }
    return SdpaFormat.read(file, ReadOptions.defaults().withWarnings(this::warn));
  }

  /**
   * A bare pattern stands for a problem with one variable on each diagonal entry, as in max-cut.
   */
  Problem readProblemOrPattern() throws IOException {
    if (!isPattern()) {
      return readProblem();
    }
    SparsityPattern pattern = MatrixMarketFormat.readPattern(file);
    Block.Builder block = Block.builder(Cone.psd(pattern.order()));
    for (int row = 0; row < pattern.order(); row++) {
      for (int column : pattern.neighbors(row)) {
        block.add(Block.CONSTANT, row, column, column > row ? 1 : 0);
      }
    }
    for (int row = 0; row < pattern.order(); row++) {
      block.add(row, row, 1);
    }
    return Problem.builder(new double[pattern.order()]).constraint(block.build()).build();
  }

  /** A pipe can be read only once, so only a regular file is looked into. */
  private boolean isPattern() throws IOException {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".mtx")
        || (Files.isRegularFile(file) && MatrixMarketFormat.recognizes(file));
  }

  private void warn(String warning) {
    command.commandLine().getErr().println("chordal: warning: " + warning);
  }

  /**
   * Before any work, refuses outputs that cannot be written or would overwrite an input or each
   * other.
   */
  void requireWritable(List<Path> otherInputs, Path... outputs) throws IOException {
    List<Path> taken = new ArrayList<>(otherInputs);
    taken.add(file);
    for (Path output : outputs) {
      for (Path other : taken) {
        boolean same =
            Files.exists(output) && Files.exists(other)
                ? Files.isSameFile(output, other) && Files.isRegularFile(output)
                : output.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
        if (same) {
          throw new IllegalArgumentException(
              output + ": this output would overwrite " + other + "; choose another name");
        }
      }
      new StagedFile(output).close();
      taken.add(output);
    }
  }
}
