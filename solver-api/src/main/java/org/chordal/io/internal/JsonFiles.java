package org.chordal.io.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.chordal.io.FormatException;

/** Streams JSON files, with faults that speak of the file rather than of Java classes. */
public final class JsonFiles {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(Limits.JSON_DEPTH).build())
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .build();

  /** Reads one value, starting at its first token. */
  public interface Reading<T> {
    T read(JsonCursor in) throws IOException;
  }

  /** Writes one value. */
  public interface Writing {
    void write(JsonGenerator out) throws IOException;
  }

  private JsonFiles() {}

  public static <T> T read(Path file, Reading<T> reading) throws IOException {
    try (InputStream in = TextInput.open(file);
        JsonParser parser = FACTORY.createParser(in)) {
      JsonCursor cursor = new JsonCursor(file, parser);
      try {
        parser.nextToken();
        T value = reading.read(cursor);
        if (parser.nextToken() != null) {
          throw cursor.fault("there is more after the end of the JSON value");
        }
        return value;
      } catch (StreamConstraintsException excess) {
        throw cursor.fault(
            "the JSON is nested deeper than "
                + Limits.JSON_DEPTH
                + " levels, or holds an overlong value");
      } catch (JsonProcessingException damage) {
        throw cursor.fault(
            "it is not valid JSON, or is cut off ("
                + damage.getOriginalMessage().split("[:(\n]")[0].strip().replaceAll("\\p{Cc}", "?")
                + ")");
      } catch (IllegalArgumentException refused) {
        throw cursor.fault(String.valueOf(refused.getMessage()));
      }
    } catch (CharConversionException encoding) {
      throw new FormatException(file, "it is not text in a known encoding");
    }
  }

  public static void write(Path file, Writing writing) throws IOException {
    StagedFile.write(
        file,
        stream -> {
          try (JsonGenerator out = FACTORY.createGenerator(stream)) {
            writing.write(out);
            out.writeRaw('\n');
          }
        });
  }

  public static void writeNumbers(JsonGenerator out, String field, double[] numbers)
      throws IOException {
    out.writeFieldName(field);
    out.writeArray(numbers, 0, numbers.length);
  }
}
