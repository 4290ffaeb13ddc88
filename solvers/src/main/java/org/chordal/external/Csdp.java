package org.chordal.external;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.chordal.internal.vector.Vectors;
import org.chordal.model.Block;
import org.chordal.model.Problem;
import org.chordal.split.CostModel;

/**
 * CSDP. Its exit status is 1 or 2 for a proof of infeasibility, where its "primal" is our dual, and
 * 3 to 9 when it stops short. It writes its last point in every case, so only the numbers are read.
 *
 * <p>Its own start lies so far out that the way in takes a fifth of its iterations. So the first
 * try starts near the data's units, and only a second one is left to CSDP.
 */
final class Csdp implements Program {
  private static final String START_FILE = "start.sol";
  private static final double SLACK_OVER_CONSTANTS = 10;

  /** A near start that takes more iterations than this has gone astray. */
  private static final int NEAR_ITERATIONS = 50;

  private final boolean startsNear;

  Csdp() {
    this(true);
  }

  private Csdp(boolean startsNear) {
    this.startsNear = startsNear;
  }

  @Override
  public Optional<Program> moreCautious() {
    return startsNear ? Optional.of(new Csdp(false)) : Optional.empty();
  }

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
    List<String> parameters = new ArrayList<>(List.of("axtol=" + accuracy, "atytol=" + accuracy));
    parameters.add("objtol=" + (startsNear ? Math.min(1e-7, tolerance / 10) : accuracy));
    if (startsNear) {
      parameters.add("maxiter=" + NEAR_ITERATIONS);
      Files.writeString(folder.resolve(START_FILE), start(problem));
    }
    Files.write(folder.resolve("param.csdp"), parameters);
    return startsNear
        ? List.of(PROBLEM_FILE, RESULT_FILE, START_FILE)
        : List.of(PROBLEM_FILE, RESULT_FILE);
  }

  /** Zero variables and two multiples of the identity, as a solution file. */
  private static String start(Problem problem) {
    double constant = 0;
    for (Block block : problem.constraints()) {
      for (int t = 0; t < block.termCount() && block.index(t) == Block.CONSTANT; t++) {
        constant = Math.max(constant, Math.abs(block.value(t)));
      }
    }
    double cost = Vectors.largestMagnitude(problem.costs());
    double[] multiples = {
      SLACK_OVER_CONSTANTS * (constant > 0 ? constant : 1), cost > 0 ? cost : 1
    };
    StringJoiner lines = new StringJoiner("\n", "", "\n").add("0 ".repeat(problem.variableCount()));
    for (int side = 1; side <= multiples.length; side++) {
      for (int block = 1; block <= problem.constraints().size(); block++) {
        for (int row = 1; row <= problem.constraints().get(block - 1).size(); row++) {
          lines.add(side + " " + block + " " + row + " " + row + " " + multiples[side - 1]);
        }
      }
    }
    return lines.toString();
  }
}
