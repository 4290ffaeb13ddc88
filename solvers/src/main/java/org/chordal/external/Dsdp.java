package org.chordal.external;

import java.nio.file.Path;
import java.util.List;
import org.chordal.model.Problem;
import org.chordal.split.CostModel;

/**
 * DSDP. It saves CSDP's layout with SDPA's signs, and exits with 0 whatever happened. It bounds the
 * variables and penalises infeasibility, so an infeasible problem ends in a long vector close to a
 * ray. Its default bound of 1e7 is too short to be a proof.
 */
final class Dsdp implements Program {
  @Override
  public String executable() {
    return "dsdp5";
  }

  @Override
  public String debianPackage() {
    return "dsdp";
  }

  @Override
  public CostModel costModel() {
    return CostModel.dsdp();
  }

  @Override
  public List<String> prepare(Path folder, Problem problem, double tolerance) {
    return List.of(
        PROBLEM_FILE,
        "-save",
        RESULT_FILE,
        "-gaptol",
        Double.toString(Math.min(1e-7, tolerance / 10)),
        "-boundy",
        "1e9",
        "-dlogsummary",
        "0");
  }
}
