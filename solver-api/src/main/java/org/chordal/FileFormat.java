package org.chordal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.chordal.io.internal.LineScanner;
import org.chordal.io.sdpa.SdpaFormat;

/**
 * The formats of problem files. Any of them may be compressed with gzip. Later releases may add
 * more.
 */
public enum FileFormat {
  /** {@code .dat-s}, with SCIP-SDP's integer section. */
  SDPA_SPARSE,
  /** {@code .dat}. */
  SDPA_DENSE,
  /** {@code .cbf}. */
  CBF,
  /** {@code .mof.json}, or {@code .json}. */
  MATH_OPT_FORMAT,
  /** {@code .mtx}, which holds a pattern and no problem. */
  MATRIX_MARKET,
  /** {@code .mat}, with SeDuMi's variables. */
  SEDUMI;

  /** The format that a file's name announces, in any case. */
  public static Optional<FileFormat> byName(Path file) {
    return Optional.ofNullable(
        switch (String.valueOf(file.getFileName())
            .toLowerCase(Locale.ROOT)
            .replaceFirst("\\.gz$", "")
            .replaceFirst("(?s)^[^.]*$|^.*\\.", "")) {
          case "dat-s" -> SDPA_SPARSE;
          case "dat" -> SDPA_DENSE;
          case "cbf" -> CBF;
          case "json" -> MATH_OPT_FORMAT;
          case "mtx" -> MATRIX_MARKET;
          case "mat" -> SEDUMI;
          default -> null;
        });
  }

  /**
   * The format of an existing file, told from its content unless the name is clear. Sparse SDPA
   * files are often called {@code .dat} too. A pipe can be read only once, so it must be named or
   * be sparse SDPA.
   */
  public static FileFormat of(Path file) throws IOException {
    Optional<FileFormat> named = byName(file);
    if (!Files.isRegularFile(file) || named.filter(format -> format != SDPA_DENSE).isPresent()) {
      return named.orElse(SDPA_SPARSE);
    }
    try (LineScanner in = new LineScanner(file)) {
      while (in.nextRawLine()) {
        String line = in.rest().toUpperCase(Locale.ROOT);
        if (line.startsWith("%%MATRIXMARKET")) {
          return MATRIX_MARKET;
        }
        if (line.matches("(?s)MATLAB \\d\\.\\d MAT-FILE.*")) {
          return SEDUMI;
        }
        if (line.startsWith("#") || line.startsWith("VER")) {
          return CBF;
        }
        if (line.matches("(?s)\\{\\s*(\".*)?")) {
          return MATH_OPT_FORMAT;
        }
        if (!line.isEmpty()) {
          break;
        }
      }
    }
    return SdpaFormat.isDense(file) ? SDPA_DENSE : SDPA_SPARSE;
  }

  /** Whether this is one of SDPA's two formats. */
  public boolean isSdpa() {
    return this == SDPA_SPARSE || this == SDPA_DENSE;
  }
}
