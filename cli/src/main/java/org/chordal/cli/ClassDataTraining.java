package org.chordal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.chordal.FileFormat;
import org.chordal.ProblemFiles;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;

/**
 * Runs the common commands once on made-up problems. The build records the classes that this loads
 * in a class-data archive, from which the launcher starts several times as fast.
 */
final class ClassDataTraining {
  private ClassDataTraining() {}

  /** Writes its files into the working directory. */
  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    Path folder = Path.of("");
    String dense = write(bisection(120), folder.resolve("dense.dat-s"), FileFormat.SDPA_SPARSE);
    String mesh = write(maxCut(20, 20), folder.resolve("mesh.dat-s"), FileFormat.SDPA_SPARSE);
    String strip = write(maxCut(2, 300), folder.resolve("strip.cbf"), FileFormat.CBF);
    String solution = folder.resolve("solution").toString();
    String split = folder.resolve("split.dat-s").toString();
    run("solve", dense, "--json");
    run("solve", mesh, "-v", "-o", solution);
    run("solve", mesh, "--solver", "csdp", "--json");
    run("solve", mesh, "--method", "burer-monteiro", "--json");
    run("solve", strip, "-o", solution);
    run("analyze", mesh, "--json");
    run("decompose", strip, "-o", split);
    loadTheRest();
  }

  /** An archived class costs nothing until it is used. */
  private static void loadTheRest() throws IOException, ClassNotFoundException {
    try (JarFile jar = new JarFile(System.getProperty("java.class.path"))) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName().replace('/', '.');
        if (name.startsWith("org.chordal.") && name.endsWith(".class")) {
          Class.forName(
              name.substring(0, name.lastIndexOf('.')), false, ClassLoader.getSystemClassLoader());
        }
      }
    }
  }

  /** A command that fails, as for want of CSDP, has still loaded most of its classes. */
  private static void run(String... arguments) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Main.run(nowhere, nowhere, arguments);
  }

  private static String write(Problem problem, Path file, FileFormat format) throws IOException {
    ProblemFiles.write(problem, file, format);
    return file.toString();
  }

  private static Block.Builder lattice(int width, int length) {
    int order = width * length;
    Block.Builder block = Block.builder(Cone.psd(order));
    for (int i = 0; i < order; i++) {
      block.add(i, i, i, 1);
      if (i % width > 0) {
        block.add(Block.CONSTANT, i - 1, i, 1e4);
      }
      if (i >= width) {
        block.add(Block.CONSTANT, i - width, i, -1e4);
      }
    }
    return block;
  }

  private static Problem maxCut(int width, int length) {
    double[] costs = new double[width * length];
    Arrays.fill(costs, 1);
    return Problem.builder(costs).constraint(lattice(width, length).build()).build();
  }

  /** Its balance leaves no interior, which calls on presolve. */
  private static Problem bisection(int order) {
    Block.Builder block = lattice(2, order / 2);
    for (int i = 0; i < order; i++) {
      for (int j = i; j < order; j++) {
        block.add(order, i, j, 1);
      }
    }
    double[] costs = new double[order + 1];
    Arrays.fill(costs, 0, order, 1);
    return Problem.builder(costs).constraint(block.build()).build();
  }
}
