package org.chordal.io.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.chordal.io.FormatException;

/** Turns Jackson's exceptions into faults that speak of the file rather than of Java classes. */
public final class JsonFaults {
  private JsonFaults() {}

  public static FormatException of(Path file, String what, JsonProcessingException fault) {
    String cause = "it is not valid JSON, or is cut off";
    if (fault instanceof MismatchedInputException mismatch && !mismatch.getPath().isEmpty()) {
      cause =
          "the field "
              + mismatch.getPath().stream()
                  .map(
                      step ->
                          step.getFieldName() == null
                              ? "[" + step.getIndex() + "]"
                              : "." + step.getFieldName())
                  .collect(Collectors.joining())
              + " is missing, unknown or of the wrong type";
    }
    return new FormatException(
        file,
        fault.getLocation() == null ? 1 : Math.max(1, fault.getLocation().getLineNr()),
        what + ": " + cause);
  }
}
