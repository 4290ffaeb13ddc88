package org.chordal.cli;

import java.io.PrintWriter;
import java.util.Objects;
import org.chordal.cli.command.AnalyzeCommand;
import org.chordal.cli.command.ConvertCommand;
import org.chordal.cli.command.DecomposeCommand;
import org.chordal.cli.command.RecoverCommand;
import org.chordal.cli.command.ReportCommand;
import org.chordal.cli.command.ShellCommand;
import org.chordal.cli.command.SolveCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code chordal} command. */
@Command(
    name = "chordal",
    description =
        "Splits the sparse PSD cones of a semidefinite program into clique-sized ones, and maps the solution back.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    subcommands = {
      AnalyzeCommand.class,
      DecomposeCommand.class,
      RecoverCommand.class,
      SolveCommand.class,
      ConvertCommand.class,
      ReportCommand.class,
      ShellCommand.class
    },
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:done, or proved infeasible",
      "1:the solver failed, or the result misses the tolerance",
      "2:bad input or usage"
    })
public final class Main {
  private Main() {}

  /** Runs the command and exits with its status. */
  public static void main(String[] arguments) {
    System.exit(
        run(new PrintWriter(System.out, true), new PrintWriter(System.err, true), arguments));
  }

  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine command =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler(Faults::reportUsage)
            .setExecutionExceptionHandler((fault, failed, parsed) -> Faults.report(fault, err));
    try {
      return command.execute(arguments);
    } catch (OutOfMemoryError exhausted) {
      return Faults.reportHeap(err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** The version that the jar's manifest gives. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "chordal "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
      };
    }
  }
}
