package org.chordal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.chordal.merge.MergeStrategy;
import org.chordal.model.Problem;
import org.chordal.ordering.Ordering;
import org.chordal.pattern.SparsityPattern;
import org.chordal.split.BlockId;
import org.chordal.split.BlockPlan;
import org.chordal.split.ConeSplitter;
import org.chordal.split.Split;
import org.chordal.tree.CliqueTree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The classes below are named as services by a folder that is given with --plugin. */
public class PluginTest {
  @TempDir Path folder;

  /** The rows from last to first. */
  public static final class Reversed implements Ordering {
    @Override
    public int[] order(SparsityPattern pattern) {
      return IntStream.range(0, pattern.order()).map(i -> pattern.order() - 1 - i).toArray();
    }

    @Override
    public String name() {
      return "reversed";
    }
  }

  /** Merges nothing. */
  public static final class Idle implements MergeStrategy {
    @Override
    public CliqueTree merge(CliqueTree tree) {
      return tree;
    }

    @Override
    public String name() {
      return "idle";
    }
  }

  /** Cuts a path of four rows in two. */
  public static final class Halves implements ConeSplitter {
    @Override
    public Split split(Problem problem) {
      return Split.of(
          problem,
          List.of(
              BlockPlan.of(
                  BlockId.constraint(0), CliqueTree.of(4, new int[][] {{0, 1, 2}, {2, 3}}))));
    }

    @Override
    public String name() {
      return "halves";
    }
  }

  @Test
  void servicesAreNamedOnTheCommandLine() throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    for (Class<?> plugin : List.of(Reversed.class, Idle.class, Halves.class)) {
      Files.writeString(services.resolve(plugin.getInterfaces()[0].getName()), plugin.getName());
    }
    Path path = Run.testCase("stored-zeros");
    assertThat(
            Run.chordal(
                    "analyze",
                    path,
                    "--plugin",
                    folder,
                    "--ordering",
                    "reversed",
                    "--merge",
                    "idle")
                .succeeds()
                .out())
        .contains("ordering reversed, merge idle");
    assertThat(
            Run.chordal("analyze", path, "--plugin", folder, "--splitter", "halves")
                .succeeds()
                .out())
        .contains("2 PSD cones of order up to 3");
    Run.chordal("analyze", path, "--ordering", "reversed").isRefused("no 'reversed'");
  }
}
