package org.chordal.external;

import com.fasterxml.jackson.core.io.NumberInput;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringTokenizer;
import java.util.stream.IntStream;
import org.chordal.io.FormatException;
import org.chordal.model.Block;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.SymmetricMatrix;
import org.chordal.split.CostModel;
import org.ejml.data.DMatrixRMaj;

/**
 * SDPA. It exits with 0 whatever happened, and prints x, the slack ("xMat") and Y ("yMat") in a
 * report. By default it prints four digits, starts at 100 times the identity, and gives up once an
 * objective passes 1e5, so all three are set here.
 */
final class Sdpa implements Program {
  private static final String PARAMETER_FILE = "param.sdpa";
  private static final String EXACT = "%+.16e";

  /** An objective this many times the data's scale makes the last point a convincing ray. */
  private static final double UNBOUNDED = 1e10;

  @Override
  public String executable() {
    return "sdpa";
  }

  @Override
  public String debianPackage() {
    return "sdpa";
  }

  @Override
  public CostModel costModel() {
    return CostModel.sdpa();
  }

  @Override
  public List<String> prepare(Path folder, Problem problem, double tolerance) throws IOException {
    double scale = Arrays.stream(problem.costs()).map(Math::abs).reduce(1, Math::max);
    for (Block block : problem.constraints()) {
      scale =
          IntStream.range(0, block.termCount())
              .mapToDouble(t -> Math.abs(block.value(t)))
              .reduce(scale, Math::max);
    }
    double accuracy = Math.min(1e-7, tolerance / 10);
    Files.write(
        folder.resolve(PARAMETER_FILE),
        List.of(
            "100 maxIteration",
            accuracy + " epsilonStar",
            100 * scale + " lambdaStar",
            UNBOUNDED + " omegaStar",
            -UNBOUNDED * scale + " lowerBound",
            UNBOUNDED * scale + " upperBound",
            "0.1 betaStar",
            "0.2 betaBar",
            "0.9 gammaStar",
            accuracy + " epsilonDash",
            EXACT + " xPrint",
            EXACT + " XPrint",
            EXACT + " YPrint",
            EXACT + " infPrint"));
    return List.of("-ds", PROBLEM_FILE, "-o", RESULT_FILE, "-p", PARAMETER_FILE);
  }

  @Override
  public Solution read(Path result, Problem problem, double tolerance) throws IOException {
    try (BufferedReader in = Files.newBufferedReader(result, StandardCharsets.ISO_8859_1)) {
      Report report = new Report(result, in);
      Solution.Builder solution =
          Solution.builder(problem, report.section("xVec").numbers(problem.variableCount()));
      List<SymmetricMatrix> slacks = report.section("xMat").blocks(problem);
      List<SymmetricMatrix> duals = report.section("yMat").blocks(problem);
      for (int i = 0; i < slacks.size(); i++) {
        solution.constraint(slacks.get(i), duals.get(i));
      }
      return solution.tolerance(tolerance).build();
    }
  }

  /** The numbers of a report, whose braces only repeat what the problem's sizes say. */
  private static final class Report {
    private final Path file;
    private final BufferedReader in;
    private StringTokenizer line = new StringTokenizer("");

    Report(Path file, BufferedReader in) {
      this.file = file;
      this.in = in;
    }

    Report section(String name) throws IOException {
      String heading = nextLine();
      while (!heading.startsWith(name + " =")) {
        heading = nextLine();
      }
      return this;
    }

    List<SymmetricMatrix> blocks(Problem problem) throws IOException {
      List<SymmetricMatrix> blocks = new ArrayList<>();
      for (Block block : problem.constraints()) {
        int n = block.size();
        blocks.add(
            block.cone().isPsd()
                ? SymmetricMatrix.dense(DMatrixRMaj.wrap(n, n, numbers(Math.multiplyExact(n, n))))
                : SymmetricMatrix.diagonal(numbers(n)));
      }
      return blocks;
    }

    double[] numbers(int count) throws IOException {
      double[] numbers = new double[count];
      for (int i = 0; i < count; i++) {
        while (!line.hasMoreTokens()) {
          line = new StringTokenizer(nextLine(), "{}, ");
        }
        String token = line.nextToken();
        try {
          numbers[i] = NumberInput.parseDouble(token, true);
        } catch (NumberFormatException notANumber) {
          throw new FormatException(file, "it holds '" + token + "' for a number");
        }
      }
      return numbers;
    }

    private String nextLine() throws IOException {
      String next = in.readLine();
      if (next == null) {
        throw new FormatException(file, "it ends before the solution does");
      }
      return next;
    }
  }
}
