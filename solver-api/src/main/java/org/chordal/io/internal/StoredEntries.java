package org.chordal.io.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.chordal.model.SymmetricMatrix;

/** The entries of a solution's matrix that a file needs. */
public final class StoredEntries {
  /** Writes one entry. */
  public interface EntryWriter {
    void write(int row, int column, double value) throws IOException;
  }

  private StoredEntries() {}

  /** Zeros are left out, unless absent would mean unknown. */
  public static void write(SymmetricMatrix matrix, EntryWriter writer) throws IOException {
    boolean partial = matrix.givenEntries().isPresent();
    try {
      matrix.forEachStored(
          (row, column, value) -> {
            try {
              if (value != 0 || partial) {
                writer.write(row, column, value);
              }
            } catch (IOException failure) {
              throw new UncheckedIOException(failure);
            }
          });
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
  }
}
