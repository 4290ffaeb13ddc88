package org.chordal.io.internal;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.chordal.internal.collect.DoubleList;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.io.FormatException;

/** A position in a JSON file. Each method consumes the value that starts there, or refuses it. */
public final class JsonCursor {
  private final Path file;
  private final JsonParser parser;

  /** Consumes the value of a field. */
  public interface Field {
    void read(String name) throws IOException;
  }

  /** Consumes an item of an array. */
  public interface Item {
    void read() throws IOException;
  }

  JsonCursor(Path file, JsonParser parser) {
    this.file = file;
    this.parser = parser;
  }

  /** Reads an object that must have the required fields. */
  public void object(Field field, String... required) throws IOException {
    expect(parser.currentToken() == JsonToken.START_OBJECT, "an object");
    List<String> names = Arrays.asList(required);
    int found = 0;
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      found |= names.contains(name) ? 1 << names.indexOf(name) : 0;
      field.read(name);
    }
    int missing = Integer.numberOfTrailingZeros(~found);
    if (missing < required.length) {
      throw fault("the field \"" + required[missing] + "\" is missing");
    }
  }

  public void array(Item item) throws IOException {
    expect(isArray(), "an array");
    for (int count = 0; parser.nextToken() != JsonToken.END_ARRAY; count++) {
      Interruption.check(count);
      item.read();
    }
  }

  public boolean isArray() {
    return parser.currentToken() == JsonToken.START_ARRAY;
  }

  public boolean isNumber() {
    return parser.currentToken() != null && parser.currentToken().isNumeric();
  }

  public double number() throws IOException {
    expect(isNumber() && Double.isFinite(parser.getDoubleValue()), "a finite number");
    return parser.getDoubleValue();
  }

  public double[] numbers() throws IOException {
    DoubleList numbers = new DoubleList();
    array(() -> numbers.add(number()));
    return numbers.toArray();
  }

  public int integer(int least, int most) throws IOException {
    double value = isNumber() ? parser.getDoubleValue() : Double.NaN;
    if (!(value == Math.rint(value) && value >= least && value <= most)) {
      expect(false, String.format(Locale.ROOT, "a whole number from %,d to %,d", least, most));
    }
    return (int) value;
  }

  public int[] integers(int least, int most) throws IOException {
    IntList integers = new IntList();
    array(() -> integers.add(integer(least, most)));
    return integers.toArray();
  }

  public String text() throws IOException {
    expect(parser.currentToken() == JsonToken.VALUE_STRING, "a string");
    return parser.getText();
  }

  public void skip() throws IOException {
    parser.skipChildren();
  }

  public int line() {
    return Math.max(1, parser.currentTokenLocation().getLineNr());
  }

  /**
   * A fault here. Such files are often one line, so the message gives the path to the value too.
   */
  public FormatException fault(String cause) {
    String path = parser.getParsingContext().pathAsPointer().toString();
    return new FormatException(
        file, line(), (path.isEmpty() || path.length() > 200 ? "" : "at " + path + ", ") + cause);
  }

  private void expect(boolean holds, String what) throws FormatException {
    if (!holds) {
      throw fault("expected " + what);
    }
  }
}
