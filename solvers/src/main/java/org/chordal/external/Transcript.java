package org.chordal.external;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chordal.progress.ProgressListener;

/** What a program has printed: each line goes to a listener, and the telling ones are kept. */
final class Transcript {
  /** A solver's log has some kilobytes. One that passes this would go on to fill the disk. */
  static final int MOST_BYTES = 16 << 20;

  private static final int KEPT_LINES = 3;
  private static final int LONGEST_LINE = 500;

  /** Each program starts the line of an iteration with its number. */
  private static final Pattern ITERATION =
      Pattern.compile("^(?:Iter:)? *(\\d{1,4}) +(?:Ap:|-?\\d\\.\\d+e)");

  private final ProgressListener listener;
  private final Pattern complaint;
  private final StringBuilder partial = new StringBuilder();
  private final Deque<String> lastLines = new ArrayDeque<>();
  private final Set<String> complaints = new LinkedHashSet<>();
  private int iterations;
  private int room = MOST_BYTES;

  /** The pattern finds the program's own words for what went wrong. */
  Transcript(ProgressListener listener, Pattern complaint) {
    this.listener = listener;
    this.complaint = complaint;
  }

  /** Takes in what has been printed since the last call, as far as there is room. */
  void readFrom(InputStream output) throws IOException {
    for (byte next : output.readNBytes(room)) {
      room--;
      if (next == '\n' || next == '\r') {
        endLine();
      } else if (partial.length() < LONGEST_LINE) {
        partial.append((char) Byte.toUnsignedInt(next));
      }
    }
  }

  boolean isFull() {
    return room == 0;
  }

  void endLine() {
    String line = partial.toString();
    partial.setLength(0);
    if (line.isBlank()) {
      return;
    }
    listener.log(line);
    lastLines.addLast(line.strip());
    if (lastLines.size() > KEPT_LINES) {
      lastLines.removeFirst();
    }
    Matcher iteration = ITERATION.matcher(line);
    iterations = iteration.find() ? Integer.parseInt(iteration.group(1)) : iterations;
    Matcher found = complaint.matcher(line);
    if (complaints.size() < KEPT_LINES && found.find()) {
      complaints.add(found.group().strip().replaceAll("\\s+", " "));
    }
  }

  int iterations() {
    return iterations;
  }

  /** Empty if there were none. */
  String complaints() {
    return String.join(" / ", complaints);
  }

  /** The complaints, and then the last lines. */
  String lastWords() {
    return lastLines.isEmpty()
        ? "it printed nothing"
        : Stream.concat(complaints.stream(), lastLines.stream())
            .distinct()
            .collect(Collectors.joining(" / "));
  }
}
