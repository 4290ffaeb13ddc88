package org.chordal.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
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
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:done, or proved infeasible",
      "1:the solver failed, or the result misses the tolerance",
      "2:bad input or usage"
    })
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          AnalyzeCommand.class,
          DecomposeCommand.class,
          RecoverCommand.class,
          SolveCommand.class,
          ConvertCommand.class,
          ReportCommand.class,
          ShellCommand.class);

  private Main() {}

  /** Runs the command and exits with its status. */
  public static void main(String[] arguments) {
    // No option has such a type, and looking for them loads their modules.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    System.exit(
        run(new PrintWriter(System.out, true), new PrintWriter(System.err, true), arguments));
  }

  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine command =
        commandFor(arguments)
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler(Faults::reportUsage)
            .setExecutionExceptionHandler((fault, failed, parsed) -> Faults.report(fault, err));
    try {
      int status = command.execute(arguments);
      return out.checkError() ? Faults.reportLostOutput(err) : status;
    } catch (OutOfMemoryError exhausted) {
      return Faults.reportHeap(err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Reading a command's annotations takes time, so the others are left out when one is named. */
  private static CommandLine commandFor(String[] arguments) {
    List<Class<?>> named = new ArrayList<>(COMMANDS);
    named.removeIf(
        type ->
            arguments.length == 0
                || !type.getAnnotation(Command.class).name().equals(arguments[0]));
    CommandLine command = new CommandLine(new Main());
    for (Class<?> type : named.isEmpty() ? COMMANDS : named) {
      command.addSubcommand(type);
    }
    return command;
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
