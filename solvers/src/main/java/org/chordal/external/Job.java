package org.chordal.external;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files of one run, as the program sees them from the folder in which it starts. */
record Job(Path folder, String problem, String result, double tolerance) {
  /** What the program is asked for, which is more than the verdict needs. */
  double accuracy(double atMost) {
    return Math.min(atMost, tolerance / 10);
  }

  void write(String name, List<String> lines) throws IOException {
    Files.write(folder.resolve(name), lines);
  }
}
