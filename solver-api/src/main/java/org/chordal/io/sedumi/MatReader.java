package org.chordal.io.sedumi;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.chordal.io.FormatException;
import org.chordal.io.internal.Limits;
import org.chordal.io.internal.TextInput;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.format.Mat5Tag;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;

/**
 * Reads some variables of a MAT-file of level 5. The library allocates whatever a tag announces, so
 * every size is first held against what a file of this length can contain.
 */
final class MatReader extends Mat5Reader {
  private static final String DAMAGED = "the MAT-file is damaged or cut off";

  /** No deflated data grows by more than this factor. */
  private static final int MOST_INFLATION = 1032;

  private static final int MOST_MEMBERS = 10_000;
  private static final int MOST_DEPTH = 20;

  private final long mostBytes;
  private int depth;

  private MatReader(Source source, long mostBytes, EntryFilter wanted) {
    super(source);
    this.mostBytes = Math.min(mostBytes, Runtime.getRuntime().maxMemory());
    filter = wanted;
    bufferAllocator =
        new BufferAllocator() {
          @Override
          public ByteBuffer allocate(int bytes) {
            return ByteBuffer.allocate(admitted(bytes));
          }

          @Override
          public void release(ByteBuffer buffer) {}
        };
  }

  /** Those of the named variables that the file has. */
  static Map<String, Array> read(Path file, Set<String> names) throws IOException {
    byte[] bytes;
    try (InputStream in = TextInput.openBytes(file)) {
      bytes = in.readNBytes(Limits.MAT_BYTES + 1);
    }
    requireLevelFive(file, bytes);
    requireWholeVariables(file, bytes);
    MatReader reader =
        new MatReader(
            Sources.wrap(bytes), bytes.length, header -> names.contains(header.getName()));
    Map<String, Array> variables = new HashMap<>();
    try {
      reader
          .disableSubsystemProcessing()
          .readMat()
          .getEntries()
          .forEach(entry -> variables.put(entry.getName(), entry.getValue()));
    } catch (IOException damage) {
      throw new FormatException(
          file,
          damage.getCause() instanceof TooLarge excess
              ? String.valueOf(excess.getMessage())
              : DAMAGED);
    }
    return variables;
  }

  private static void requireLevelFive(Path file, byte[] bytes) throws FormatException {
    String header = new String(bytes, 0, Math.min(bytes.length, 20), StandardCharsets.ISO_8859_1);
    if (!header.startsWith("MATLAB 5.0 MAT-file")) {
      throw new FormatException(
          file,
          (header.startsWith("MATLAB 7.3")
                  ? "this is a MAT-file of version 7.3, which is HDF5"
                  : "this is no MAT-file of version 5 to 7")
              + "; load it in MATLAB or Octave, and save it again with -v7");
    }
    if (bytes.length > Limits.MAT_BYTES) {
      throw new FormatException(file, "the file is longer than the limit of 1 GiB");
    }
  }

  /** Each variable is a tag of type and length, and so many bytes. */
  private static void requireWholeVariables(Path file, byte[] bytes) throws FormatException {
    long at = Mat5.FILE_HEADER_SIZE;
    while (at + Mat5.MATRIX_TAG_SIZE <= bytes.length) {
      ByteOrder order =
          bytes[Mat5.FILE_HEADER_SIZE - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
      at +=
          Mat5.MATRIX_TAG_SIZE
              + Integer.toUnsignedLong(
                  ByteBuffer.wrap(bytes).order(order).getInt((int) at + Integer.BYTES));
    }
    if (at > bytes.length) {
      throw new FormatException(file, DAMAGED);
    }
  }

  private static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLarge(String what) {
      super("the MAT-file announces " + what + "; it is damaged, or too large");
    }
  }

  private int admitted(int bytes) {
    if (bytes < 0 || bytes > mostBytes) {
      throw new TooLarge("an array of " + Integer.toUnsignedString(bytes) + " bytes");
    }
    return bytes;
  }

  private static void admitMembers(EntryHeader header, int fields) {
    if (Arrays.stream(header.getDimensions())
            .asDoubleStream()
            .reduce(Math.max(1, fields), (a, b) -> a * Math.max(1, Math.abs(b)))
        > MOST_MEMBERS) {
      throw new TooLarge("more than " + MOST_MEMBERS + " cells or fields");
    }
  }

  @Override
  protected Mat5Reader createChildReader(Source inflated) {
    return new MatReader(inflated, MOST_INFLATION * mostBytes, filter);
  }

  @Override
  protected Mat5Tag readTagWithExpectedType(Mat5Type expected) throws IOException {
    Mat5Tag tag = super.readTagWithExpectedType(expected);
    admitted(tag.getNumBytes());
    return tag;
  }

  @Override
  protected Array readNestedArray() throws IOException {
    if (++depth > MOST_DEPTH) {
      throw new TooLarge("arrays nested deeper than " + MOST_DEPTH + " levels");
    }
    Array nested = super.readNestedArray();
    depth--;
    return nested;
  }

  @Override
  protected Array readCell(EntryHeader header) throws IOException {
    admitMembers(header, 1);
    return super.readCell(header);
  }

  @Override
  protected Array[][] readValues(EntryHeader header, int fields, String[] names)
      throws IOException {
    admitMembers(header, fields);
    return super.readValues(header, fields, names);
  }
}
