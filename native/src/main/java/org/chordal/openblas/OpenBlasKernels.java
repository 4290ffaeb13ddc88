package org.chordal.openblas;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasLeft;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUpper;

import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.chordal.dense.Kernels;
import org.chordal.dense.View;

/**
 * The kernels on OpenBLAS. With this on the class path, {@link Kernels#fastest()} finds it.
 *
 * <p>OpenBLAS is held to the calling thread, since its own threads would spin against Chordal's.
 */
public final class OpenBlasKernels implements Kernels {
  /** A long inner dimension is taken in pieces, which bounds the room for a tile. */
  private static final int DEPTH = 512;

  /** LAPACK reads by columns, so its lower triangle is the upper one here. */
  private static final byte UPPER = 'L';

  private final ThreadLocal<Room> rooms = ThreadLocal.withInitial(Room::new);

  private static final class Room {
    private final Stage first = new Stage();
    private final Stage second = new Stage();
    private final Stage result = new Stage();
  }

  /** Loads the library, and fails with a {@link LinkageError} where there is none. */
  public OpenBlasKernels() {
    Loader.load(openblas.class);
    openblas.blas_set_num_threads(1);
  }

  private static int transposition(View view) {
    return view.isTransposed() ? CblasTrans : CblasNoTrans;
  }

  @Override
  public void multiply(int m, int n, int k, double alpha, View a, View b, double beta, View c) {
    Room room = rooms.get();
    DoublePointer sum = beta == 0 ? room.result.reserve(m * n) : room.result.load(m, n, c);
    for (int done = 0; done == 0 || done < k; done += DEPTH) {
      int depth = Math.min(DEPTH, k - done);
      openblas.cblas_dgemm(
          CblasRowMajor,
          transposition(a),
          transposition(b),
          m,
          n,
          depth,
          alpha,
          room.first.load(m, depth, a.from(0, done)),
          Math.max(1, Stage.stride(m, depth, a)),
          room.second.load(depth, n, b.from(done, 0)),
          Math.max(1, Stage.stride(depth, n, b)),
          done == 0 ? beta : 1,
          sum,
          Math.max(1, n));
    }
    room.result.store(m, n, c);
  }

  @Override
  public void rankUpdate(int n, int k, double alpha, View a, View c) {
    Room room = rooms.get();
    DoublePointer sum = room.result.load(n, n, c);
    for (int done = 0; done < k && n > 0; done += DEPTH) {
      int depth = Math.min(DEPTH, k - done);
      openblas.cblas_dsyrk(
          CblasRowMajor,
          CblasUpper,
          transposition(a.transposed()),
          n,
          depth,
          alpha,
          room.first.load(depth, n, a.from(done, 0)),
          Stage.stride(depth, n, a),
          1,
          sum,
          n);
    }
    room.result.store(n, n, c);
  }

  @Override
  public void solve(int n, int columns, View triangle, View b) {
    Room room = rooms.get();
    openblas.cblas_dtrsm(
        CblasRowMajor,
        CblasLeft,
        CblasUpper,
        transposition(triangle),
        CblasNonUnit,
        n,
        columns,
        1,
        room.first.load(n, n, triangle),
        Math.max(1, n),
        room.result.load(n, columns, b),
        Math.max(1, columns));
    room.result.store(n, columns, b);
  }

  /** OpenBLAS lets NaN pass for positive, but then it reaches the last pivot. */
  @Override
  public boolean cholesky(int n, View a) {
    Stage stage = rooms.get().result;
    if (openblas.LAPACKE_dpotrf_work(
            openblas.LAPACK_COL_MAJOR, UPPER, n, stage.load(n, n, a), Math.max(1, n))
        != 0) {
      return false;
    }
    stage.store(n, n, a);
    return n == 0 || a.data()[a.index(n - 1, n - 1)] > 0;
  }

  @Override
  public boolean eigen(int n, View a, double[] values, boolean withVectors) {
    Room room = rooms.get();
    // These are the sizes that LAPACK documents for dsyevd, and room for its blocked reduction.
    int doubles = Math.toIntExact(1 + 70L * n + (withVectors ? 2L * n * n : 0));
    int integers = 3 + 5 * n;
    DoublePointer found = room.first.reserve(n + integers);
    int status =
        openblas.LAPACKE_dsyevd_work(
            openblas.LAPACK_COL_MAJOR,
            (byte) (withVectors ? 'V' : 'N'),
            UPPER,
            n,
            room.result.load(n, n, a),
            Math.max(1, n),
            found,
            room.second.reserve(doubles),
            doubles,
            new IntPointer(found).capacity(0).limit(0).position(2L * n),
            integers);
    room.first.store(1, n, View.byRows(values, 0, n));
    if (withVectors) {
      room.result.store(n, n, a);
    }
    return status == 0;
  }

  @Override
  public String toString() {
    return "OpenBLAS";
  }
}
