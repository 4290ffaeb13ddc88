package org.chordal.openblas;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import org.bytedeco.javacpp.DoublePointer;
import org.chordal.dense.View;

/**
 * Room outside the heap for one argument of OpenBLAS. Given a Java array, JavaCPP would copy all of
 * it in and out again, where this copies only the part that is used.
 */
final class Stage {
  private DoubleBuffer buffer = allocate(1);
  private DoublePointer pointer = new DoublePointer(buffer);

  private static DoubleBuffer allocate(int length) {
    return ByteBuffer.allocateDirect(Math.multiplyExact(length, Double.BYTES))
        .order(ByteOrder.nativeOrder())
        .asDoubleBuffer();
  }

  /** Room for so many doubles, whose values are undefined. */
  DoublePointer reserve(int length) {
    if (length > buffer.capacity()) {
      buffer = allocate(Math.max(length, Math.min(2 * buffer.capacity(), length + (1 << 20))));
      pointer = new DoublePointer(buffer);
    }
    return pointer;
  }

  /** A matrix with its stored rows side by side; see {@link #stride}. */
  DoublePointer load(int rows, int columns, View view) {
    reserve(rows * columns);
    int length = stride(rows, columns, view);
    int count = view.isTransposed() ? columns : rows;
    if (view.stride() == length) {
      buffer.put(0, view.data(), view.offset(), count * length);
    } else {
      for (int i = 0; i < count; i++) {
        buffer.put(i * length, view.data(), view.offset() + i * view.stride(), length);
      }
    }
    return pointer;
  }

  static int stride(int rows, int columns, View view) {
    return view.isTransposed() ? rows : columns;
  }

  void store(int rows, int columns, View view) {
    if (view.stride() == columns) {
      buffer.get(0, view.data(), view.offset(), rows * columns);
    } else {
      for (int i = 0; i < rows; i++) {
        buffer.get(i * columns, view.data(), view.index(i, 0), columns);
      }
    }
  }
}
