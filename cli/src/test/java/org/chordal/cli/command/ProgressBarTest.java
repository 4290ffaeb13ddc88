package org.chordal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  @Test
  void theBarShowsItsShareAndThenClearsItsLine() {
    ByteArrayOutputStream terminal = new ByteArrayOutputStream();
    ProgressBar bar = new ProgressBar(new PrintStream(terminal));
    bar.progress("ordering", 0.5);
    bar.draw();
    bar.progress("ordering", 1);
    bar.draw();
    assertThat(terminal.toString()).matches("(\rordering \\[#{15}\\.{15}]  50% \\d+s)+\r +\r");
  }
}
