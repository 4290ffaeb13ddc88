package org.chordal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The outcome of the command line, run in this JVM, or of another program. */
record Run(int status, String out, String err) {
  static Run chordal(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), words(arguments));
    return new Run(status, out.toString(), err.toString());
  }

  static Run program(Path folder, Object... command) throws IOException {
    Process process =
        new ProcessBuilder(words(command))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Run(process.onExit().join().exitValue(), out, "");
  }

  /** A JVM of its own, on this one's class path. */
  static Run java(Path folder, Object... arguments) throws IOException {
    return program(
        folder,
        Stream.concat(
                Stream.of(
                    Path.of(System.getProperty("java.home"), "bin", "java"),
                    "-XX:TieredStopAtLevel=1",
                    "-cp",
                    System.getProperty("java.class.path")),
                Stream.of(arguments))
            .toArray());
  }

  /** One of the small files that have broken other implementations. */
  static Path testCase(String name) {
    return Path.of("src/test/resources/cases", name + ".dat-s").toAbsolutePath();
  }

  /** The second column of a table's row. */
  static String expected(Path table, String name) throws IOException {
    return Files.readAllLines(table).stream()
        .map(line -> line.split("\t"))
        .filter(row -> row[0].equals(name))
        .findFirst()
        .orElseThrow()[1];
  }

  private static String[] words(Object[] arguments) {
    return Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
  }

  Run succeeds() {
    assertThat(status).as(out + err).isZero();
    return this;
  }

  void isRefused(String... causes) {
    assertThat(status).as(out + err).isEqualTo(2);
    assertThat(err).startsWith("chordal: ").contains(causes).doesNotContain("\tat ");
  }

  JsonNode json() throws IOException {
    return new ObjectMapper().readTree(succeeds().out);
  }
}
