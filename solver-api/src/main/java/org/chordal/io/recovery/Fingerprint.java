package org.chordal.io.recovery;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.chordal.internal.matrix.MatrixEntries;
import org.chordal.model.Block;
import org.chordal.model.LowRankForm;
import org.chordal.model.Problem;

/**
 * The SHA-256 of a problem's content, whatever file it came from. Stored maps hold it, so the bytes
 * that are hashed must never change.
 */
final class Fingerprint {
  private final MessageDigest digest;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 14);

  private Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException("every Java platform has SHA-256", impossible);
    }
  }

  static String of(Problem problem) {
    Fingerprint hash = new Fingerprint();
    hash.add(problem.sense().sign());
    hash.add(Double.doubleToLongBits(problem.objectiveConstant()));
    hash.add(problem.costs());
    hash.add(Arrays.stream(problem.integers()).asDoubleStream().toArray());
    for (List<Block> blocks : List.of(problem.constraints(), problem.matrixVariables())) {
      hash.add(blocks.size());
      blocks.forEach(hash::add);
    }
    if (problem.hasQuadraticCosts()) {
      MatrixEntries.forEachNonzero(
          problem.quadraticCosts(),
          (row, column, value) -> {
            hash.add((long) row << 32 | column);
            hash.add(Double.doubleToLongBits(value));
          });
    }
    hash.digest.update(hash.buffer.flip());
    return HexFormat.of().formatHex(hash.digest.digest());
  }

  private void add(Block block) {
    add(block.cone().kind().name().hashCode() + (block.cone().isHermitian() ? 1 : 0));
    add(block.size());
    add(block.cone().exponents());
    if (block.lowRank().isPresent()) {
      LowRankForm form = block.lowRank().get();
      add(-1);
      add(form.sparse());
      add(form.weights());
      Arrays.stream(form.vectors()).forEach(this::add);
      return;
    }
    add(block.termCount());
    for (int t = 0; t < block.termCount(); t++) {
      add(block.index(t));
      add((long) block.row(t) << 32 | block.column(t));
      add(Double.doubleToLongBits(block.value(t)));
    }
  }

  private void add(double[] values) {
    add(values.length);
    for (double value : values) {
      add(Double.doubleToLongBits(value));
    }
  }

  private void add(long value) {
    if (!buffer.hasRemaining()) {
      digest.update(buffer.flip());
      buffer.clear();
    }
    buffer.putLong(value);
  }
}
