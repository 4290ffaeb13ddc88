package org.chordal.external;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.chordal.io.sdpa.CsdpSolutionFormat;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.split.CostModel;

/** How one solver program is called and understood. All read SDPA's sparse format. */
interface Program {
  String PROBLEM_FILE = "problem.dat-s";
  String RESULT_FILE = "result";

  /** The name of the executable. */
  String executable();

  /** The Debian package that holds it. */
  String debianPackage();

  CostModel costModel();

  /** The same program with safer settings, for when these give no verdict. */
  default Optional<Program> moreCautious() {
    return Optional.empty();
  }

  /** Writes any parameter file into the folder, and returns the arguments for a run in it. */
  List<String> prepare(Path folder, Problem problem, double tolerance) throws IOException;

  /** Reads the result, whatever the program thought of it. */
  default Solution read(Path result, Problem problem, double tolerance) throws IOException {
    return CsdpSolutionFormat.read(result, problem, tolerance);
  }
}
