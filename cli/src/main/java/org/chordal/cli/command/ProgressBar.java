package org.chordal.cli.command;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import org.chordal.progress.ProgressListener;
import org.jspecify.annotations.Nullable;

/**
 * One line on the terminal, which appears only once a stage has run for a while and then goes away.
 */
final class ProgressBar implements ProgressListener {
  private static final int WIDTH = 30;
  private static final long QUIET_MILLIS = 1000;
  private static final long REDRAW_MILLIS = 200;

  private final PrintStream terminal;
  private @Nullable Timer timer;
  private String stage = "";
  private double fraction;
  private long started;
  private int drawnLength;

  ProgressBar(PrintStream terminal) {
    this.terminal = terminal;
  }

  static ProgressListener ifOnTerminal() {
    return errorsGoToTerminal() ? new ProgressBar(System.err) : ProgressListener.silent();
  }

  /**
   * Java knows only whether input and output are both a terminal; Linux can tell of errors alone.
   */
  private static boolean errorsGoToTerminal() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts/|tty).*");
    } catch (IOException | UnsupportedOperationException elsewhere) {
      return System.console() != null;
    }
  }

  @Override
  public synchronized void progress(String stage, double fraction) {
    this.stage = stage;
    this.fraction = fraction;
    if (fraction >= 1) {
      stop();
    } else if (timer == null) {
      started = System.nanoTime();
      timer = new Timer(true);
      timer.schedule(
          new TimerTask() {
            @Override
            public void run() {
              draw();
            }
          },
          QUIET_MILLIS,
          REDRAW_MILLIS);
    }
  }

  synchronized void draw() {
    if (timer != null) {
      int done = (int) (WIDTH * fraction);
      String line =
          String.format(
              Locale.ROOT,
              "%s [%s%s] %3.0f%% %ds",
              stage,
              "#".repeat(done),
              ".".repeat(WIDTH - done),
              100 * fraction,
              (System.nanoTime() - started) / 1_000_000_000);
      drawnLength = Math.max(drawnLength, line.length());
      terminal.print("\r" + line + " ".repeat(drawnLength - line.length()));
      terminal.flush();
    }
  }

  private void stop() {
    if (timer != null) {
      timer.cancel();
      timer = null;
    }
    if (drawnLength > 0) {
      terminal.print("\r" + " ".repeat(drawnLength) + "\r");
      terminal.flush();
      drawnLength = 0;
    }
  }
}
