package org.chordal.dense;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chordal.testing.KernelsContract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KernelsTest extends KernelsContract {
  @Override
  protected Kernels kernels() {
    return Kernels.java();
  }

  @Test
  void javaTakesOverFromAProviderThatDoesNotLoad(@TempDir Path folder) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(Kernels.class.getName()), "org.example.Missing\n");
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Kernels kernels = Providers.first(loader);
      double[] square = {9};

      assertThat(kernels.toString()).startsWith("Java, since").contains("Missing").hasLineCount(1);
      assertThat(kernels.cholesky(1, View.byRows(square, 0, 1))).isTrue();
      assertThat(square).containsExactly(3);
    }
  }
}
