package org.chordal.dense;

import java.util.Iterator;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Finds the provider of {@link Kernels}, when this class is first used. */
final class Providers {
  static final Kernels FASTEST =
      "java".equals(System.getProperty("chordal.kernels"))
          ? Kernels.java()
          : first(Kernels.class.getClassLoader());

  private Providers() {}

  static Kernels first(ClassLoader loader) {
    try {
      Iterator<Kernels> providers = ServiceLoader.load(Kernels.class, loader).iterator();
      return providers.hasNext() ? TiledKernels.on(providers.next()) : Kernels.java();
    } catch (ServiceConfigurationError | LinkageError failure) {
      Throwable cause = failure;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      return TiledKernels.javaNamed(
          "Java, since the native library did not load: " + cause.toString().replace('\n', ' '));
    }
  }
}
