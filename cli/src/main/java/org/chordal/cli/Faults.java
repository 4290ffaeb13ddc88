package org.chordal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CancellationException;
import org.chordal.cli.command.ExitStatus;
import org.chordal.failure.BadInputException;
import org.chordal.failure.NumericalException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Turns a failure into one line on standard error and an exit status. */
final class Faults {
  private Faults() {}

  /** Only a typed failure is blamed on the input. Any other is a bug, and keeps its stack trace. */
  static int report(Exception fault, PrintWriter err) {
    if (fault instanceof CancellationException) {
      return print(err, "interrupted", ExitStatus.UNSOLVED);
    }
    if (fault instanceof NoSuchFileException) {
      return print(err, fault.getMessage() + ": no such file", ExitStatus.BAD_INPUT);
    }
    if (fault instanceof AccessDeniedException) {
      return print(err, fault.getMessage() + ": permission denied", ExitStatus.BAD_INPUT);
    }
    if (fault instanceof IOException
        || fault instanceof BadInputException
        || fault instanceof InvalidPathException) {
      return print(err, String.valueOf(fault.getMessage()), ExitStatus.BAD_INPUT);
    }
    if (fault instanceof NumericalException) {
      return print(
          err,
          "the numbers overflow, so rescale the data: " + fault.getMessage(),
          ExitStatus.UNSOLVED);
    }
    err.println("chordal: internal error in Chordal or in a plugin; please report this trace");
    fault.printStackTrace(err);
    return ExitStatus.UNSOLVED;
  }

  static int reportUsage(ParameterException fault, String[] arguments) {
    CommandLine command = fault.getCommandLine();
    if (arguments.length == 0) {
      command.usage(command.getErr());
      return ExitStatus.BAD_INPUT;
    }
    return print(
        command.getErr(),
        fault.getMessage() + "\nTry '" + command.getCommandSpec().qualifiedName() + " --help'.",
        ExitStatus.BAD_INPUT);
  }

  static int reportHeap(PrintWriter err) {
    long mebibytes = Runtime.getRuntime().maxMemory() >> 20;
    return print(
        err,
        "the Java heap of %s MiB is too small; raise it, for instance with JAVA_OPTS=-Xmx%sg"
            .formatted(mebibytes, mebibytes / 512 + 1),
        ExitStatus.BAD_INPUT);
  }

  static int reportLostOutput(PrintWriter err) {
    return print(err, "standard output could not be written to", ExitStatus.BAD_INPUT);
  }

  private static int print(PrintWriter err, String message, int status) {
    err.println("chordal: " + message);
    return status;
  }
}
