package org.chordal.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prints a command's result as one line of JSON. */
final class Json {
  private Json() {}

  static void print(PrintWriter out, Map<String, ? extends @Nullable Object> fields)
      throws IOException {
    new ObjectMapper().disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).writeValue(out, fields);
    out.println();
  }
}
