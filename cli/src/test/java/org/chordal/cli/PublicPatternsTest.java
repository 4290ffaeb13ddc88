package org.chordal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chordal.decomposition.Decomposer;
import org.chordal.io.matrixmarket.MatrixMarketFormat;
import org.chordal.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublicPatternsTest {
  @TempDir Path folder;

  private static List<String[]> reference() throws IOException {
    return Files.readAllLines(Needs.data("patterns/reference.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t"))
        .toList();
  }

  private static Path file(String[] row) {
    return Needs.data("patterns/" + row[0] + ".mtx");
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "clique-tree", "clique-graph"})
  void theCliquesPassTheIndependentCheck(String merge) throws IOException {
    String checker = Needs.tool("check-cliques");
    for (String[] row : reference()) {
      Path analysis =
          Files.writeString(
              folder.resolve("analysis.json"),
              Run.chordal(
                      "analyze",
                      file(row),
                      "--merge",
                      merge,
                      "--effort",
                      "fast",
                      "--json",
                      "--cliques")
                  .succeeds()
                  .out());
      Run.program(folder, checker, file(row), analysis).succeeds();
    }
  }

  @Test
  void amdAndCliqueGraphMergingMatchThePeers() throws IOException {
    List<Double> nonzeros = new ArrayList<>();
    List<Double> costs = new ArrayList<>();
    for (String[] row : reference()) {
      JsonNode block =
          Run.chordal(
                  "analyze", file(row), "--ordering", "amd", "--merge", "clique-graph", "--json")
              .json()
              .at("/blocks/0");
      nonzeros.add(block.get("factorNonzeros").asDouble() / Double.parseDouble(row[5]));
      if (!row[2].equals("-")) {
        costs.add(block.get("cubicCost").asDouble() / Double.parseDouble(row[2]));
      }
    }
    assertThat(geometricMean(nonzeros)).isBetween(0.97, 1.03);
    assertThat(geometricMean(costs)).isLessThanOrEqualTo(1.05);
  }

  private static double geometricMean(List<Double> ratios) {
    return Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
  }

  @Test
  void theSearchBeatsTheBestKnownCostsAndNeverLosesToClarabel() throws IOException {
    List<Double> ratios = new ArrayList<>();
    for (String[] row : reference()) {
      double cost =
          Decomposer.defaults()
              .decompose(MatrixMarketFormat.readPattern(file(row)))
              .tree()
              .cubicCost();
      ratios.add(cost / Double.parseDouble(row[7]));
      assertThat(cost)
          .as(row[0])
          .isLessThanOrEqualTo(Double.parseDouble(row[row[2].equals("-") ? 4 : 2]));
    }
    assertThat(geometricMean(ratios)).isLessThanOrEqualTo(1.03);
  }
}
