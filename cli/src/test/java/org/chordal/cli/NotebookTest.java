package org.chordal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the notebooks and the manual's code, each in a JVM of its own. */
class NotebookTest {
  private static final Pattern JAVA_BLOCK =
      Pattern.compile("(?s)```java\n(.*?)```\n(?:\n```text\n(.*?)```)?");

  @TempDir Path folder;

  private Run shell(Path notebook) throws IOException {
    return Run.java(folder, Main.class.getName(), "shell", notebook.toAbsolutePath());
  }

  private String notebook(String name) throws IOException {
    return shell(Path.of("../examples/notebooks", name + ".jsh")).succeeds().out();
  }

  private static double after(String label, String output) {
    Matcher number =
        Pattern.compile(Pattern.quote(label) + " *(-?[0-9.]+(?:e[-+]\\d+)?)").matcher(output);
    assertThat(number.find()).as("%s in %s", label, output).isTrue();
    return Double.parseDouble(number.group(1));
  }

  @Test
  void firstSteps() throws IOException {
    assertThat(notebook("1-first-steps"))
        .contains(
            "chordless cycle of length 4",
            "1 of them fill",
            "The selector picks the same block: true");
  }

  @Test
  void maxCut() throws IOException {
    String output = notebook("2-max-cut");
    assertThat(after("Best rounded cut:", output) / after("No cut exceeds", output))
        .isBetween(0.878, 1.0);
  }

  @Test
  void lyapunov() throws IOException {
    String output = notebook("3-lyapunov");
    assertThat(after("Split: optimal: objective", output))
        .isCloseTo(after("Whole: optimal: objective", output), withinPercentage(1e-4));
  }

  @Test
  void powerFlow() throws IOException {
    String output = notebook("4-power-flow");
    assertThat(after("Rank of W:", output)).isEqualTo(1);
    assertThat(after("Largest power mismatch:", output)).isLessThan(1e-4);
  }

  @Test
  void sensors() throws IOException {
    String output = notebook("5-sensors");
    assertThat(after("Dimensions:", output)).isEqualTo(2);
    assertThat(after("Largest error over all pairs:", output)).isLessThan(1e-6);
  }

  @Test
  void ownStrategies() throws IOException {
    String output = notebook("6-your-own-strategies");
    assertThat(after("Largest clique under the cap:", output)).isEqualTo(16);
    assertThat(after("optimal: objective", output))
        .isCloseTo(2 * Math.cos(Math.PI / 41), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"int y = 1 / (x - 1);", "String s = x;", "void f() {", "Nothing n = null;"})
  void aFailingSnippetFailsTheRun(String snippet) throws IOException {
    Run run =
        shell(
            Files.writeString(
                folder.resolve("bad.jsh"), "int x = 1;\n" + snippet + "\nprintln(\"reached\");\n"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("bad.jsh, line 2").doesNotContain("reached");
  }

  static Stream<Path> pagesWithCode() throws IOException {
    List<Path> pages = new ArrayList<>();
    try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
      for (Path page : Stream.concat(Stream.of(Path.of("../README.md")), docs.sorted()).toList()) {
        if (page.toString().endsWith(".md") && JAVA_BLOCK.matcher(Files.readString(page)).find()) {
          pages.add(page);
        }
      }
    }
    return pages.stream();
  }

  /** A page's blocks run as one notebook, and a text block after one shows what it prints. */
  @ParameterizedTest
  @MethodSource("pagesWithCode")
  void theManualsCodeRunsAndPrintsWhatItShows(Path page) throws IOException {
    List<MatchResult> blocks = JAVA_BLOCK.matcher(Files.readString(page)).results().toList();
    String code = blocks.stream().map(block -> block.group(1)).collect(Collectors.joining());
    Run run =
        code.contains("void main(")
            ? Run.java(folder, Files.writeString(folder.resolve("Program.java"), code))
            : shell(Files.writeString(folder.resolve("page.jsh"), code));
    run.succeeds();
    blocks.stream()
        .filter(block -> block.group(2) != null)
        .forEach(block -> assertThat(run.out()).contains(block.group(2)));
  }
}
