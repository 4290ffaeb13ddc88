package org.chordal.ordering.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.pattern.SparsityPattern;

/**
 * Takes away vertices whose neighbours form a clique, again and again. Eliminating them first
 * causes no fill, so only the kernel that remains needs an ordering (Ost, Schulz and Strash, 2021).
 * Tests stop once they have cost a fixed multiple of the pattern's size.
 */
public final class SimplicialReduction {
  private static final int WORK_PER_ENTRY = 20;

  private final SparsityPattern pattern;
  private final boolean[] removed;
  private final IntList prefix = new IntList();
  private final IntList neighbors = new IntList();
  private final int[] kernelVertices;
  private final SparsityPattern kernel;
  private long workLeft;

  public SimplicialReduction(SparsityPattern pattern) {
    this.pattern = pattern;
    int n = pattern.order();
    removed = new boolean[n];
    workLeft = WORK_PER_ENTRY * (n + 2L * pattern.edgeCount());
    boolean[] settled = new boolean[n];
    IntList queue = new IntList(n);
    queue.addAll(IntArrays.identity(n));
    for (int head = 0; head < queue.size() && workLeft > 0; head++) {
      Interruption.check(head);
      int vertex = queue.get(head);
      settled[vertex] = true;
      if (isSimplicial(vertex)) {
        removed[vertex] = true;
        prefix.add(vertex);
        for (int i = 0; i < neighbors.size(); i++) {
          if (settled[neighbors.get(i)]) {
            settled[neighbors.get(i)] = false;
            queue.add(neighbors.get(i));
          }
        }
      }
    }
    kernelVertices = IntStream.range(0, n).filter(vertex -> !removed[vertex]).toArray();
    kernel = prefix.isEmpty() ? pattern : new Subgraphs(pattern).induced(kernelVertices);
  }

  private boolean isSimplicial(int vertex) {
    neighbors.clear();
    for (int p = pattern.rowStart(vertex); p < pattern.rowStart(vertex + 1); p++) {
      int neighbor = pattern.neighborAt(p);
      workLeft--;
      if (!removed[neighbor]) {
        for (int i = 0; i < neighbors.size(); i++, workLeft--) {
          if (!pattern.contains(neighbor, neighbors.get(i)) || workLeft < 0) {
            return false;
          }
        }
        neighbors.add(neighbor);
      }
    }
    return true;
  }

  public SparsityPattern kernel() {
    return kernel;
  }

  /** The order of the whole pattern that ends with this order of the kernel. */
  public int[] expand(int[] kernelOrder) {
    int[] order = Arrays.copyOf(prefix.toArray(), pattern.order());
    for (int i = 0; i < kernelOrder.length; i++) {
      order[prefix.size() + i] = kernelVertices[kernelOrder[i]];
    }
    return order;
  }
}
