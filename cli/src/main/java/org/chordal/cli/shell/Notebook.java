package org.chordal.cli.shell;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.tool.JavaShellToolBuilder;
import org.chordal.io.internal.TextInput;

/** JShell with Chordal's imports. Snippets run in this JVM, so JAVA_OPTS sets their heap. */
public final class Notebook {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  private Notebook() {}

  private static String startup() throws IOException {
    try (InputStream in =
        Objects.requireNonNull(Notebook.class.getResourceAsStream("startup.jsh"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  public static int openInteractively() throws Exception {
    Path startup = Files.writeString(Files.createTempFile("chordal-", ".jsh"), startup());
    startup.toFile().deleteOnExit();
    return JavaShellToolBuilder.builder()
        .start("--execution", "local", "--class-path", CLASS_PATH, "--startup", startup.toString());
  }

  /** Returns what went wrong first, with its line. */
  public static Optional<String> run(Path file) throws IOException {
    String text;
    try (InputStream in = TextInput.open(file)) {
      text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
    try (JShell shell = JShell.builder().executionEngine("local").build()) {
      shell.addToClasspath(CLASS_PATH);
      return evaluate(shell, startup())
          .or(() -> evaluate(shell, text))
          .map(failure -> file + ", " + failure);
    }
  }

  /** Like JShell's prompt, this runs a snippet as soon as the lines so far complete it. */
  private static Optional<String> evaluate(JShell shell, String text) {
    List<String> lines = text.lines().takeWhile(line -> !line.strip().equals("/exit")).toList();
    String pending = "";
    int first = 0;
    for (int line = 0; line < lines.size(); line++) {
      first = pending.isEmpty() ? line + 1 : first;
      pending += lines.get(line) + "\n";
      SourceCodeAnalysis.CompletionInfo info =
          shell.sourceCodeAnalysis().analyzeCompletion(pending);
      for (;
          info.completeness().isComplete();
          info = shell.sourceCodeAnalysis().analyzeCompletion(pending)) {
        for (SnippetEvent event : shell.eval(info.source())) {
          String fault = faultOf(shell, event);
          if (!fault.isEmpty()) {
            return Optional.of("line " + first + ": " + fault);
          }
        }
        pending = info.remaining();
      }
      pending = info.completeness() == SourceCodeAnalysis.Completeness.EMPTY ? "" : pending;
    }
    return pending.isEmpty()
        ? Optional.empty()
        : Optional.of("line " + first + ": the snippet is not complete");
  }

  private static String faultOf(JShell shell, SnippetEvent event) {
    if (event.exception() != null) {
      return (event.exception() instanceof EvalException thrown
              ? thrown.getExceptionClassName() + ": "
              : "")
          + event.exception().getMessage();
    }
    if (event.status() == Snippet.Status.REJECTED
        || (event.status() == Snippet.Status.RECOVERABLE_NOT_DEFINED
            && event.snippet().kind() == Snippet.Kind.VAR)) {
      return shell
          .diagnostics(event.snippet())
          .map(diagnostic -> diagnostic.getMessage(Locale.ROOT))
          .findFirst()
          .orElse("it uses a name that is not declared");
    }
    return "";
  }
}
