package org.chordal.cli.build;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LambdasTest {
  @TempDir Path root;

  @Test
  void theClassesComputeWhatTheLambdasDid() throws Exception {
    Path folder = Files.createDirectories(root.resolve("org/chordal/cli/build"));
    Path compiled = Path.of(EveryKindOfLambda.class.getResource("EveryKindOfLambda.class").toURI());
    try (DirectoryStream<Path> files = Files.newDirectoryStream(compiled.getParent(), "Every*")) {
      for (Path file : files) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    List<Object> expected = new EveryKindOfLambda().get();
    // The last result tells whether the JVM made the lambda's class.
    assertThat(expected.set(expected.size() - 1, false)).isEqualTo(true);

    Lambdas.replaceUnder(root);

    try (URLClassLoader loader = new URLClassLoader(new URL[] {root.toUri().toURL()}, null)) {
      Object rewritten =
          loader.loadClass(EveryKindOfLambda.class.getName()).getConstructor().newInstance();
      assertThat(((Supplier<?>) rewritten).get()).isEqualTo(expected);
    }
  }
}
