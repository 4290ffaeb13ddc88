package org.chordal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordal.io.matrixmarket.MatrixMarketFormat;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.pattern.SparsityPattern;

/** The public data, and inputs generated from names such as "lattice-100-100". */
final class Inputs {
  static final Path DATA =
      Path.of(System.getProperty("chordal.data", "../shared/data")).toAbsolutePath();

  private Inputs() {}

  static List<String[]> table(String name, List<String> only) throws IOException {
    return Files.readAllLines(DATA.resolve(name)).stream()
        .skip(1)
        .map(line -> line.split("\t"))
        .filter(row -> only.isEmpty() || only.contains(row[0]))
        .toList();
  }

  static Path problemFile(String name) {
    return DATA.resolve("problems/" + name + ".dat-s");
  }

  static SparsityPattern pattern(String name) throws IOException {
    String[] words = name.split("-");
    int[] sizes =
        Arrays.stream(words)
            .skip(1)
            .filter(word -> word.matches("\\d+"))
            .mapToInt(Integer::parseInt)
            .toArray();
    return switch (words[0]) {
      case "lattice" -> lattice(sizes);
      case "band" -> band(sizes[0], sizes[1]);
      case "star" ->
          SparsityPattern.of(
              sizes[0],
              IntStream.range(0, sizes[0]).toArray(),
              IntStream.range(0, sizes[0]).map(leaf -> sizes[0] - 1).toArray());
      default -> MatrixMarketFormat.readPattern(DATA.resolve("patterns/" + name + ".mtx"));
    };
  }

  static SparsityPattern lattice(int... sides) {
    int order = Arrays.stream(sides).reduce(1, Math::multiplyExact);
    SparsityPattern.Builder builder = SparsityPattern.builder(order);
    int stride = 1;
    for (int side : sides) {
      for (int vertex = 0; vertex < order; vertex++) {
        builder.add(vertex, vertex / stride % side > 0 ? vertex - stride : vertex);
      }
      stride *= side;
    }
    return builder.build();
  }

  static SparsityPattern band(int order, int width) {
    SparsityPattern.Builder builder = SparsityPattern.builder(order);
    for (int row = 0; row < order; row++) {
      for (int column = Math.max(0, row - width); column < row; column++) {
        builder.add(row, column);
      }
    }
    return builder.build();
  }

  /** The max-cut relaxation with weights of 1 or -1 at random. */
  static Problem maxCut(SparsityPattern graph) {
    SplittableRandom random = new SplittableRandom(1);
    Block.Builder block = Block.builder(Cone.psd(graph.order()));
    for (int vertex = 0; vertex < graph.order(); vertex++) {
      block.add(vertex, vertex, 1);
      for (int other : graph.neighbors(vertex)) {
        double weight = other < vertex ? 0 : random.nextBoolean() ? 0.25 : -0.25;
        block
            .add(Block.CONSTANT, vertex, other, weight)
            .add(Block.CONSTANT, vertex, -weight)
            .add(Block.CONSTANT, other, -weight);
      }
    }
    return Problem.builder(DoubleStream.generate(() -> 1).limit(graph.order()).toArray())
        .constraint(block.build())
        .build();
  }

  static Path tool(String name) {
    return DATA.resolve("../tools/" + name).normalize();
  }

  /** A scratch file with what one of the independent tools prints. */
  static Path generate(String file, String tool, String... arguments) throws IOException {
    Path path = Programs.scratch(file);
    List<String> command =
        Stream.concat(Stream.of(tool(tool).toString()), Stream.of(arguments)).toList();
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(path.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(command + " failed");
    }
    return path;
  }
}
