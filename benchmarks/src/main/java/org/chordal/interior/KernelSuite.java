package org.chordal.interior;

import dev.ludovic.netlib.blas.JavaBLAS;
import java.util.List;
import java.util.Random;
import org.chordal.benchmarks.Table;
import org.chordal.internal.Parallel;
import org.ejml.data.DMatrixRBlock;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.block.MatrixOps_DDRB;
import org.ejml.dense.block.MatrixOps_MT_DDRB;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.CommonOps_MT_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;

/**
 * Gflop/s of a square matrix product: the embedded solver's own kernel beside EJML's and netlib's.
 */
public final class KernelSuite {
  private static final long NANOS_EACH = 600_000_000;

  private KernelSuite() {}

  public static void run(List<String> only) {
    Table table =
        new Table(
            "Order",
            "EJML",
            "EJML threaded",
            "EJML blocked",
            "EJML blocked, threaded",
            "netlib in Java",
            "Ours, one thread",
            "Ours");
    for (String order : only.isEmpty() ? List.of("15", "60", "250", "1000") : only) {
      int n = Integer.parseInt(order);
      DMatrixRMaj a = RandomMatrices_DDRM.rectangle(n, n, new Random(1));
      DMatrixRMaj c = a.createLike();
      DMatrixRBlock blockedA = MatrixOps_DDRB.convert(a);
      DMatrixRBlock blockedC = MatrixOps_DDRB.convert(c);
      Products.View factor = Products.View.byRows(a.data, 0, n);
      Runnable ours =
          () -> Products.add(n, n, n, 1, factor, factor, Products.View.byRows(c.data, 0, n));
      table.row(
          n,
          rate(n, () -> CommonOps_DDRM.mult(a, a, c)),
          rate(n, () -> CommonOps_MT_DDRM.mult(a, a, c)),
          rate(n, () -> MatrixOps_DDRB.mult(blockedA, blockedA, blockedC)),
          rate(n, () -> MatrixOps_MT_DDRB.mult(blockedA, blockedA, blockedC)),
          rate(
              n,
              () ->
                  JavaBLAS.getInstance()
                      .dgemm("N", "N", n, n, n, 1, a.data, n, a.data, n, 0, c.data, n)),
          Parallel.with(1, () -> rate(n, ours)),
          Parallel.with(Runtime.getRuntime().availableProcessors(), () -> rate(n, ours)));
    }
  }

  /** The best of many runs, and so a warm one. */
  private static double rate(int n, Runnable product) {
    long best = Long.MAX_VALUE;
    long end = System.nanoTime() + NANOS_EACH;
    for (int run = 0; run < 3 || System.nanoTime() < end; run++) {
      long start = System.nanoTime();
      product.run();
      best = Math.min(best, System.nanoTime() - start);
    }
    return 2.0 * n * n * n / best;
  }
}
