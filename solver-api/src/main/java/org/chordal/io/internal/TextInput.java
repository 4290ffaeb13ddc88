package org.chordal.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.chordal.io.FormatException;

/** Opens a file as bytes in which ASCII stands for itself, whatever encoding the file marks. */
public final class TextInput {
  private TextInput() {}

  public static InputStream open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FormatException(file, "this is a folder, not a file");
    }
    InputStream raw = Files.newInputStream(file);
    try {
      return decoded(raw);
    } catch (IOException failure) {
      raw.close();
      throw failure;
    }
  }

  private static InputStream decoded(InputStream raw) throws IOException {
    PushbackInputStream in = new PushbackInputStream(raw, 3);
    byte[] head = in.readNBytes(3);
    if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
      return in;
    }
    in.unread(head);
    if (startsWith(head, 0xFF, 0xFE) || startsWith(head, 0xFE, 0xFF)) {
      return new Narrowed(in, StandardCharsets.UTF_16);
    }
    if (head.length >= 2 && (head[0] == 0) != (head[1] == 0)) {
      return new Narrowed(in, head[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }
    return in;
  }

  private static boolean startsWith(byte[] head, int... prefix) {
    return head.length >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> head[i] == (byte) prefix[i]);
  }

  /** Recodes text to UTF-8 as it is read. */
  private static final class Narrowed extends InputStream {
    private final Reader reader;
    private final char[] chars = new char[1 << 14];
    private ByteBuffer pending = ByteBuffer.allocate(0);

    Narrowed(InputStream in, Charset charset) {
      reader = new InputStreamReader(in, charset);
    }

    @Override
    public int read() throws IOException {
      if (!pending.hasRemaining()) {
        int count = reader.read(chars);
        if (count < 0) {
          return -1;
        }
        pending = StandardCharsets.UTF_8.encode(CharBuffer.wrap(chars, 0, count));
      }
      return pending.get() & 0xFF;
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
