package org.chordal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import javax.imageio.ImageIO;
import org.chordal.testing.BruteForce;
import org.chordal.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final String NAME = "<b id=x>it's {{rows}} & $1.dat-s";

  @TempDir Path folder;

  private Path report() throws IOException {
    Path page = folder.resolve("report.html");
    Run.chordal(
            "report",
            Files.copy(Run.testCase("mixed-blocks"), folder.resolve(NAME)),
            "-o",
            page,
            "--merge",
            "none")
        .succeeds();
    return page;
  }

  @Test
  void thePageIsSelfContainedAndEndsInACommand() throws IOException {
    assertThat(Files.readString(report()))
        .doesNotContain("<script", "src=", "href=")
        .contains(
            "--ordering nested-dissection --merge clique-graph",
            "it'\\''s {{rows}} &amp; $1.dat-s' -o split.dat-s --merge none");
  }

  @Test
  void aBrowserDrawsTheFiguresAndShowsTheNameAsText() throws IOException {
    List<Object> command =
        new ArrayList<>(
            List.of(
                Needs.program("chromium"),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=1100,900",
                "--screenshot=shot.png",
                "--dump-dom",
                report().toUri()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    assertThat(Run.program(folder, command.toArray()).succeeds().out())
        .contains("&lt;b id=x&gt;it's {{rows}}")
        .doesNotContain("<b id");
    BufferedImage shot = ImageIO.read(folder.resolve("shot.png").toFile());
    assertThat(
            BruteForce.set(
                shot.getRGB(0, 0, shot.getWidth(), shot.getHeight(), null, 0, shot.getWidth())))
        .as("entries and fill")
        .contains(0xFF1F2937, 0xFFFBC687);
  }

  /** Each bus has many rows here, which makes large cones dearer than a guide assumes. */
  @Test
  void theChosenRowIsMarkedAndNoOtherBeatsItsTarget() throws IOException {
    String network =
        Run.program(
                folder, Needs.tool("make-opf"), Needs.data("power/case300_ieee.m").toAbsolutePath())
            .succeeds()
            .out();
    Path page = folder.resolve("power.html");
    Run.chordal(
            "report",
            Files.writeString(folder.resolve("power.cbf"), network),
            "-o",
            page,
            "--target",
            "sdpa")
        .succeeds();

    List<String> rows =
        Files.readString(page).lines().filter(line -> line.contains("<code>--")).toList();
    List<String> chosen = rows.stream().filter(row -> row.contains("chosen")).toList();
    Function<String, String> forSdpa = row -> row.split("</td>")[7].replaceAll(".*>|&lt;|,", "");
    assertThat(chosen)
        .singleElement()
        .asString()
        .contains("--target sdpa")
        .doesNotContain("gain", "loss");
    assertThat(Files.readString(page))
        .contains("predicted to be " + forSdpa.apply(chosen.get(0)) + " times faster");
    assertThat(rows.stream().map(forSdpa).map(Double::valueOf))
        .allMatch(speedUp -> speedUp <= 1.05 * Double.parseDouble(forSdpa.apply(chosen.get(0))));
  }
}
