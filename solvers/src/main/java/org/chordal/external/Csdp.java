package org.chordal.external;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.chordal.model.Problem;
import org.chordal.split.CostModel;

/**
 * CSDP. Its exit status is 1 or 2 for a proof of infeasibility, where its "primal" is our dual, and
 * 3 to 9 when it stops short. It writes its last point in every case, so only the numbers are read.
 */
final class Csdp implements Program {
  @Override
  public String executable() {
    return "csdp";
  }

  @Override
  public String debianPackage() {
    return "coinor-csdp";
  }

  @Override
  public CostModel costModel() {
    return CostModel.csdp();
  }

  @Override
  public List<String> prepare(Path folder, Problem problem, double tolerance) throws IOException {
    double accuracy = Math.min(1e-8, tolerance / 10);
    Files.write(
        folder.resolve("param.csdp"),
        Stream.of("axtol", "atytol", "objtol").map(key -> key + "=" + accuracy).toList());
    return List.of(PROBLEM_FILE, RESULT_FILE);
  }
}
