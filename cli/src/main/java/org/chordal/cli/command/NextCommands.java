package org.chordal.cli.command;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.chordal.FileFormat;
import org.chordal.external.ExternalSolver;
import org.chordal.model.Problem;
import org.chordal.split.CostModel;

/** What to run on the files that {@code decompose} wrote. */
record NextCommands(Path original, Path split, Path map, FileFormat format) {
  /** The name by which the user started this program. */
  private static final String CHORDAL = System.getProperty("chordal.launcher", "chordal");

  /** DSDP cuts the name of its solution after 39 bytes. */
  private static final int DSDP_NAME_BYTES = 39;

  /** The lines to print, which are none for a target that is no single solver. */
  List<String> of(CostModel target, Problem problem) throws IOException {
    Path solution = Path.of(split + ending());
    Optional<ExternalSolver> solver = SolverFlags.externalNamed(target.name());
    if (solver.isEmpty()) {
      return target.name().equals("embedded")
          ? lines(
              CommandWords.join(
                  List.of(CHORDAL, "solve", word(split), "--no-split", "-o", word(solution))),
              solution)
          : List.of();
    }
    if (format != FileFormat.SDPA_SPARSE
        || split.toString().toLowerCase(Locale.ROOT).endsWith(".gz")) {
      return List.of(
          solver.get()
              + " reads only sparse SDPA files: give the output a name that ends in .dat-s");
    }
    if (!target.name().equals("dsdp")
        || word(solution).getBytes(StandardCharsets.UTF_8).length <= DSDP_NAME_BYTES) {
      return lines(command(solver.get(), problem, split, solution), solution);
    }
    Path brief = Path.of(Integer.toHexString(split.getFileName().toString().hashCode()) + ".sol");
    String enter =
        CommandWords.join(List.of("cd", String.valueOf(split.toAbsolutePath().getParent())));
    return lines(
        "(" + enter + " && " + command(solver.get(), problem, split.getFileName(), brief) + ")",
        split.resolveSibling(brief));
  }

  private static String command(ExternalSolver solver, Problem problem, Path file, Path solution)
      throws IOException {
    return CommandWords.join(
        solver.commandFor(problem, Path.of(word(file)), Path.of(word(solution))));
  }

  private List<String> lines(String solve, Path solution) {
    List<String> recover =
        List.of(
            CHORDAL,
            "recover",
            word(original),
            "--map",
            word(map),
            "--solution",
            word(solution),
            "-o",
            word(Path.of(split + ".whole" + ending())));
    return List.of("next, run:", "  " + solve, "  " + CommandWords.join(recover));
  }

  private String ending() {
    return format == FileFormat.SEDUMI ? ".sol.mat" : ".sol";
  }

  /** A name that no program takes for an option, or for a file of arguments. */
  private static String word(Path file) {
    return file.toString().matches("(?s)[-@].*")
        ? Path.of(".").resolve(file).toString()
        : file.toString();
  }
}
